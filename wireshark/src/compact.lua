-- The Compact DL-MAP IEs. Each function reads like its table, and follows src/map/read.rs.

local Reader = require("reader")
local bits = require("bits")
local tables = require("tables")

local F = tables.map
local DIUC_ESCAPE, MIMO_SUBTYPE, EXTENSION_HEADER_BITS, SWITCH_BYTES = 15, 1, 12, 2

local compact = {}

function compact.past_end(reader, field, width, offset)
    return Reader.fault("ie_past_end", field, offset or reader.position,
        "expected %d more bits of IE, found %d before the CRC",
        width, reader.limit - reader.position)
end

local function rcid(reader, ie, state)
    local kind = state.cid_type
    if kind == "normal" then
        ie.rcid = reader:take(F.Cid)
    elseif reader:take(F.RcidPrefix) then
        kind, ie.rcid = "prefixed", reader:take(F.Rcid)
    else
        ie.rcid = reader:take(F.Rcid, tonumber(kind:match("%d+")))
    end
    ie.connection = kind .. " " .. ie.rcid
end

local function size(reader, state)
    if state.harq_mode == "chase" then
        reader:take_each(F.ShortenedDiuc, F.CompandedSc)
    else
        reader:take_each(F.Nep, F.Nsch)
    end
end

local function harq(reader)
    if reader:take(F.HarqPrefix) then
        reader:take_each(F.AiSn, F.Spid, F.Acid)
    else
        reader:take(F.Reserved)
    end
end

local function controls(reader, ie)
    harq(reader)
    ie.cqich_indicator = reader:take(F.CqichIndicator)
    if ie.cqich_indicator then
        reader:take_each(F.AllocationIndex, F.Period, F.FrameOffset, F.Duration)
    else
        reader:take(F.Threshold)
    end
end

-- Returns their number.
local function bands(reader, state)
    local widths = tables.band_widths[state.max_bands]
    local listed = reader:take_if(widths.index, F.Nband) or 0
    if listed == 0 then
        return bits.count_ones(reader:take(F.BandBitmap, widths.bitmap))
    end
    for _ = 1, listed do
        reader:take(F.Band, widths.index)
    end
    return listed
end

local function data(reader)
    local width = F.Data.width * reader:take(F.DataLength)
    local left = reader.limit - reader.position
    if width > left then
        -- The fault names the first byte that does not fit.
        reader:take_hex(F.Data, left - left % F.Data.width)
        width = F.Data.width
    end
    reader:take_hex(F.Data, width)
end

local function normal_or_safety(reader, ie, state)
    local has_uplink = reader:take(F.UlAppend)
    rcid(reader, ie, state)
    size(reader, state)
    reader:take_if(ie.type == "safety", F.BinOffset)
    controls(reader, ie)
    if has_uplink then
        size(reader, state)
        reader:take_if(ie.type == "safety", F.BinOffset)
        harq(reader)
    end
end

local function band_amc(reader, ie, state)
    reader:take(F.Reserved, 1)
    rcid(reader, ie, state)
    size(reader, state)
    local counts = { [0] = 1, bands(reader, state), 0, 0 }
    local allocation_mode = reader:take(F.AllocationMode)
    reader:take(F.Reserved, 2)
    for _ = 1, counts[allocation_mode] do
        reader:take(F.Count)
    end
    controls(reader, ie)
end

local function diuc(reader, ie, state)
    reader:take(F.Reserved, 1)
    if reader:take(F.Diuc) == DIUC_ESCAPE then
        ie.type = "extended_diuc"
        reader:take(F.ExtendedDiuc)
        data(reader)
    else
        rcid(reader, ie, state)
        reader:take_each(F.Subchannels, F.Repetition)
        reader:take(F.Reserved, 2)
    end
    controls(reader, ie)
end

local function format(reader, ie)
    if reader:take(F.NewFormat) then
        ie.sets = { cid_type = reader:take(F.CidType) }
        reader:take_each(F.SafetyPattern, F.AmcSubchannelType)
        ie.sets.max_bands = reader:take(F.MaxBands)
        reader:take_each(F.BroadcastSymbols, F.DlAmcSymbols, F.UlAmcSymbols)
    end
end

local function ack_bitmap(reader)
    reader:take(F.Reserved, 1)
    data(reader)
end

local function unknown(_, ie)
    error(Reader.fault("unknown_ie_type", F.Type, ie.offset,
        "type 6 is reserved and has no known size, so the rest cannot be read"))
end

local function harq_mode_switch(reader, ie)
    local offset = reader.position
    local mode, code = reader:take(F.HarqMode)
    if mode then
        ie.type, ie.sets = "harq_mode_switch", { harq_mode = mode }
    else
        ie.error = Reader.fault("unknown_harq_mode", F.HarqMode, offset,
            "expected 0 (CTC IR) or 1 (Chase), found %d", code)
    end
end

-- Two IEs claim sub-type 1, and only Length tells them apart.
local function extension(reader, ie)
    local subtype = reader:take(F.Subtype)
    local length_offset = reader.position
    ie.length = reader:take(F.Length)
    local width = 8 * ie.length - EXTENSION_HEADER_BITS
    if width < 0 then
        error(Reader.fault("extension_too_short", F.Length, length_offset,
            "expected at least 2 bytes, found %d", ie.length))
    elseif reader.position + width > reader.limit then
        error(compact.past_end(reader, F.Length, width, length_offset))
    elseif subtype == MIMO_SUBTYPE and ie.length == SWITCH_BYTES then
        harq_mode_switch(reader, ie)
    else
        ie.type = subtype == MIMO_SUBTYPE and "mimo" or ie.type
        reader:take_hex(F.Body, width)
    end
end

local TYPES = {
    [0] = { name = "normal", read = normal_or_safety },
    [1] = { name = "band_amc", read = band_amc },
    [2] = { name = "safety", read = normal_or_safety },
    [3] = { name = "diuc", read = diuc },
    [4] = { name = "format", read = format },
    [5] = { name = "ack_bitmap", read = ack_bitmap },
    [6] = { name = "reserved", read = unknown },
    [7] = { name = "extension", read = extension },
}

-- Fills in `ie`. An allocation gets a `cqich_indicator`, and an IE that changes the state `sets`.
function compact.read(reader, ie, state)
    local kind = TYPES[reader:take(F.Type)]
    ie.type = kind.name
    kind.read(reader, ie, state)
end

return compact
