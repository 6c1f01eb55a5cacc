-- Finds the HARQ-MAP messages in a burst. A length is trusted only once its item's check holds.
-- Faults in the other items are left to Wireshark's own dissector.

local Reader = require("reader")
local bits = require("bits")
local crc = require("crc")
local F = require("tables").map

local PADDING, HEADER_BYTES, MIN_BYTES, MAX_BYTES, MAC_HEADER_BYTES = 0xff, 3, 7, 511, 6
local FIRST_OF_SIGNALLING, FIRST_OF_COMPRESSED_MAP, FIRST_OF_MESSAGE = 0x80, 0xc0, 0xe0
local LENGTH_OFFSET = 5

-- The message at offset `start`, or what there is of it, and its fault.
local function cut_message(burst, start)
    local bytes = burst:sub(start + 1, start + MAX_BYTES)
    local length = HEADER_BYTES
    if #bytes >= HEADER_BYTES then
        length = bits.read(bytes, LENGTH_OFFSET, F.MessageLength.width)
    end
    if #bytes < length then
        return bytes, Reader.fault("truncated", F.MessageLength, LENGTH_OFFSET,
            "expected %d bytes of message, found %d", length, #bytes)
    elseif length < MIN_BYTES then
        return bytes:sub(1, MIN_BYTES), Reader.fault("message_too_short", F.MessageLength,
            LENGTH_OFFSET, "expected at least %d bytes, found %d", MIN_BYTES, length)
    end
    bytes = bytes:sub(1, length)
    local expected, found = crc.crc32.expected_and_found(bytes)
    if expected ~= found then
        return bytes, Reader.fault("bad_crc", F.Crc, 8 * length - F.Crc.width,
            "expected %08x, found %08x", expected, found)
    end
    return bytes, nil
end

-- The size of the item at offset `start`, if it proves to be something other than a message.
local function size_of_other(burst, start)
    local head = burst:sub(start + 1, start + MAC_HEADER_BYTES)
    if #head < MAC_HEADER_BYTES then
        return nil
    end
    local function proven(size, least, check)
        local fits = size >= least and start + size <= #burst
        return fits and check.holds(burst:sub(start + 1, start + size)) and size or nil
    end
    local first = head:byte()
    if first >= FIRST_OF_MESSAGE then
        return proven(bits.read(head, 3, 10), 4, crc.crc16) -- SUB-DL-UL-MAP
    end
    local map = first >= FIRST_OF_COMPRESSED_MAP and proven(bits.read(head, 5, 11), 15, crc.crc32)
    if map or not crc.hcs.holds(head) then
        return map or nil
    end
    local size = first >= FIRST_OF_SIGNALLING and MAC_HEADER_BYTES or bits.read(head, 13, 11)
    return size >= MAC_HEADER_BYTES and start + size <= #burst and size or nil
end

-- Returns a list of { start, bytes, fault }. Of a burst that `has_gaps`, only the good messages.
return function(burst, has_gaps)
    local found, start = {}, 0
    -- Where an item is known to begin. Anywhere else, only a good CRC is believed.
    local boundary = not has_gaps and 0 or nil
    local last_used = #burst
    while burst:byte(last_used) == PADDING do
        last_used = last_used - 1
    end
    while start < last_used do
        local first, size = burst:byte(start + 1), nil
        local bytes, fault
        if first >= FIRST_OF_MESSAGE then
            bytes, fault = cut_message(burst, start)
        end
        if bytes and not fault then
            table.insert(found, { start = start, bytes = bytes })
            size = #bytes
        elseif start == boundary and first ~= PADDING then
            size = size_of_other(burst, start)
            if bytes and not size then
                table.insert(found, { start = start, bytes = bytes, fault = fault })
                boundary = start + #bytes
            end
        end
        start = start + (size or 1)
        if size and not has_gaps then
            boundary = start
        end
    end
    return found
end
