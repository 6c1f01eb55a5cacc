-- Reads fields one after another, and keeps a row for each: { field, offset, width, value }.
-- A fault is { code, message, offset }. Offsets count in bits from the start of the message.

local bits = require("bits")

local Reader = {}
Reader.__index = Reader

function Reader.fault(code, field, offset, cause, ...)
    local message = ("%s at bit %d: " .. cause):format(field.title, offset, ...)
    return { code = code, message = message, offset = offset }
end

-- `overrun(reader, field, width)` gives the fault for a field that would end past `limit`.
function Reader.new(bytes, position, limit, overrun)
    local reader = { bytes = bytes, position = position, limit = limit, overrun = overrun }
    reader.rows = {}
    return setmetatable(reader, Reader)
end

-- Calls `read(self, ...)`, and returns the fault that stopped it, if one did.
function Reader:attempt(read, ...)
    local finished, fault = pcall(read, self, ...)
    if finished then
        return nil
    elseif type(fault) ~= "table" then
        error(fault, 0)
    end
    return fault
end

function Reader:advance(field, width)
    if self.position + width > self.limit then
        error(self:overrun(field, width))
    end
    local row = { field = field, offset = self.position, width = width }
    self.rows[#self.rows + 1] = row
    self.position = self.position + width
    return row
end

-- Returns the value as JSON has it, and its code on the wire.
function Reader:take(field, width)
    local row = self:advance(field, width or field.width)
    row.code = bits.read(self.bytes, row.offset, row.width)
    if field.values then
        row.value = field.values[row.code]
    else
        row.value = row.code
    end
    return row.value, row.code
end

function Reader:take_each(...)
    for _, field in ipairs({ ... }) do
        self:take(field)
    end
end

function Reader:take_if(is_present, field)
    if is_present then
        return (self:take(field))
    end
    return nil
end

-- Bits of unknown meaning, as one row.
function Reader:take_hex(field, width)
    if width > 0 then
        local row = self:advance(field, width)
        row.value = bits.hex(self.bytes, row.offset, width)
    end
end

return Reader
