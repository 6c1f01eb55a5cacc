-- Where the bursts lie in an m2m or GSMTAP payload. Offsets count in bytes, from 0.
-- Wireshark's own dissectors report broken headers.

local routes = { ETHER_TYPE = 0x08f0, GSMTAP_PORT = 4729 }

local M2M_HEADER_BYTES, LONG_FORM = 4, 0x80
local BURST_NUMBER, FRAGMENT_TYPE, FRAGMENT_NUMBER, BURST = 3, 4, 5, 9
local GSMTAP_VERSION, GSMTAP_MIN_BYTES, WIMAX, PDU_BURST = 2, 16, 7, 0x13

local function integer(bytes)
    local number = 0
    for index = 1, #bytes do
        number = math.min(number * 256 + bytes:byte(index), 0xffffffff)
    end
    return number
end

-- A list of { start, bytes }. A fragment also has a `position`, `number` and `burst_number`.
function routes.m2m(payload)
    local bursts, start = {}, M2M_HEADER_BYTES
    local said = { [BURST_NUMBER] = 0, [FRAGMENT_TYPE] = 0 }
    for _ = 1, integer(payload:sub(3, 4)) do
        local kind, length = payload:byte(start + 1, start + 2)
        if not length then
            break
        end
        start = start + 2
        if length >= LONG_FORM then
            local digits = length - LONG_FORM
            length, start = integer(payload:sub(start + 1, start + digits)), start + digits
        end
        local value = payload:sub(start + 1, start + length)
        if kind ~= BURST then
            said[kind] = integer(value)
        elseif value ~= "" and said[FRAGMENT_TYPE] <= 3 then
            table.insert(bursts, {
                start = start,
                bytes = value,
                position = said[FRAGMENT_TYPE] > 0 and said[FRAGMENT_TYPE] or nil,
                number = said[FRAGMENT_NUMBER],
                burst_number = said[BURST_NUMBER],
            })
        end
        start = start + length
    end
    return bursts
end

-- The same, with one burst at most.
function routes.gsmtap(payload)
    local version, header_words, kind = payload:byte(1, 3)
    if version ~= GSMTAP_VERSION or kind ~= WIMAX or payload:byte(13) ~= PDU_BURST then
        return {}
    end
    local start = 4 * header_words
    if start < GSMTAP_MIN_BYTES or start >= #payload then
        return {}
    end
    return { { start = start, bytes = payload:sub(start + 1) } }
end

return routes
