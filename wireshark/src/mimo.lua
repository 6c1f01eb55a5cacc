-- The MIMO IE, field by field, with every check in wire order. It follows src/ie/inspect.rs.

local Reader = require("reader")
local bits = require("bits")
local F = require("tables").ie

local mimo = {}

local function overrun(reader, field, width)
    local needed = math.ceil((reader.position + width - reader.start) / 8)
    return Reader.fault("length_too_short", field, reader.position,
        "expected a Length of at least %d bytes, found %d", needed, reader.length)
end

local function note(reader, ...)
    table.insert(reader.faults, Reader.fault(...))
end

local function take_unless_reserved(reader, field)
    local offset = reader.position
    local value, code = reader:take(field)
    if value == "reserved" then
        note(reader, "reserved_value", field, offset,
            "expected a value below %d, found %d, which is reserved", code, code)
    end
    return value
end

local function body(reader, ie, context)
    local mode_change = reader:take(F.ModeChange)
    local flags = {}
    flags.antenna_index = reader:take(F.AntennaGroupingSelection)
    flags.codebook_index = reader:take(F.CodebookPrecoding)
    flags.bit_loading_index = reader:take_if(context.layout == "abl", F.AdaptiveBitLoading)
    ie.flags, ie.layers = flags, reader:take(F.Layers)
    if mode_change then
        local mode = {}
        mode.matrix = take_unless_reserved(reader, F.Matrix)
        mode.mt = reader:take(F.Mt)
        mode.antenna_index = reader:take_if(flags.antenna_index, F.AntennaIndex)
        mode.codebook_index = reader:take_if(flags.codebook_index, F.CodebookIndex)
        mode.bit_loading_index = reader:take_if(flags.bit_loading_index, F.BitLoadingIndex)
        ie.mode_change = mode
    end
    for _ = 2, ie.layers do
        reader:take(context.harq_mode == "chase" and F.Diuc or F.Nep)
        reader:take_if(context.cqich_indicator, F.CqichAllocationIndex)
    end
    for _ = 1, reader:take_if(context.cqich_indicator, F.CqichNum) or 0 do
        take_unless_reserved(reader, F.FeedbackType)
        reader:take_each(F.AllocationIndex, F.Usage)
    end
end

local function padding(reader)
    local fields_end = reader.position
    local needed = math.ceil((fields_end - reader.start) / 8)
    if reader.length > needed then
        note(reader, "length_too_long", F.Length, reader.start + F.Type.width + F.Subtype.width,
            "expected %d bytes for these fields, found %d", needed, reader.length)
    end
    local width = reader.start + 8 * needed - fields_end
    local found = width > 0 and reader:take(F.Padding, width) or 0
    if found > 0 then
        note(reader, "nonzero_padding", F.Padding, fields_end,
            "expected zeros, found 0b%s", bits.binary(found, 1))
    end
end

-- Reads the IE of `length` bytes at bit `start`, whose header is known to be sound.
-- `is_whole` says that every field was read, whatever `faults` there are.
function mimo.read(bytes, start, length, context)
    local reader = Reader.new(bytes, start, start + 8 * length, overrun)
    reader.start, reader.length, reader.faults = start, length, {}
    reader:take_each(F.Type, F.Subtype, F.Length)
    local ie = { rows = reader.rows, faults = reader.faults }
    local fatal = reader:attempt(body, ie, context)
    if fatal then
        table.insert(ie.faults, fatal)
    else
        padding(reader)
    end
    ie.is_whole = not fatal
    return ie
end

-- For an IE without an allocation: set only where nothing else fits Length and padding.
function mimo.infer_cqich_indicator(bytes, start, length, layout)
    local function fits(indicator)
        local ie = mimo.read(bytes, start, length, { layout = layout, cqich_indicator = indicator })
        for _, fault in ipairs(ie.faults) do
            if fault.code ~= "reserved_value" then
                return false
            end
        end
        return true
    end
    return fits(true) and not fits(false)
end

return mimo
