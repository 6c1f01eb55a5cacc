-- From IE to IE through a HARQ-MAP message. It follows src/map/walk.rs.

local Reader = require("reader")
local compact = require("compact")
local mimo = require("mimo")
local resolve = require("resolve")
local F = require("tables").map

local NO_ALLOCATION = {
    code = "no_allocation",
    message = "no allocation IE comes before this one, so it has no connection and its CQICH "
        .. "indicator is inferred",
}

-- A state is never changed in place, so that frames can share it.
local function changed(state, changes)
    for key, value in pairs(changes) do
        if state[key] ~= value then
            return {
                layout = state.layout,
                cid_type = changes.cid_type or state.cid_type,
                max_bands = changes.max_bands or state.max_bands,
                harq_mode = changes.harq_mode or state.harq_mode,
            }
        end
    end
    return state
end

local function read_mimo(bytes, ie, state)
    local context = { layout = state.layout, harq_mode = state.harq_mode }
    if ie.allocation then
        context.cqich_indicator = ie.allocation.cqich_indicator
    else
        context.cqich_indicator =
            mimo.infer_cqich_indicator(bytes, ie.offset, ie.length, state.layout)
    end
    ie.context, ie.mimo = context, mimo.read(bytes, ie.offset, ie.length, context)
    ie.rows = ie.mimo.rows
end

local function resolve_mimo(ie, modes, lenient)
    local faults = ie.mimo.faults
    if faults[1] and not (lenient and ie.mimo.is_whole) then
        ie.error = faults[1]
        return
    end
    ie.problems = faults
    if not ie.allocation then
        table.insert(ie.problems, NO_ALLOCATION)
    end
    local connection = ie.allocation and ie.allocation.connection
    local resolved, problem = resolve(ie.mimo, connection and modes[connection])
    ie.resolved, ie.problems[#ie.problems + 1] = resolved, problem
    if resolved and connection and ie.mimo.mode_change then
        modes[connection] = ie.mimo.mode_change
    end
end

-- Reads `bytes`, whose length is sound, and brings `cell`, { state, modes }, up to their end.
-- `broken` is the IE at which the walk stopped, as far as it goes.
return function(bytes, cell, lenient)
    local crc_offset = 8 * #bytes - F.Crc.width
    local reader = Reader.new(bytes, 0, crc_offset, compact.past_end)
    local message = { state = cell.state, header = reader.rows, ies = {} }
    reader:take(F.MapIndicator)
    local has_ul_map = reader:take(F.UlMapAppended)
    reader:take(F.Reserved, 1)
    reader:take(F.MessageLength)

    local allocation
    for _ = 1, reader:take(F.IeCount) do
        local ie = { offset = reader.position, rows = {}, problems = {} }
        reader.rows = ie.rows
        message.error = reader:attempt(compact.read, ie, cell.state)
        ie.width = reader.position - ie.offset
        if message.error then
            message.broken, reader.position = ie, ie.offset
            break
        elseif ie.sets then
            cell.state = changed(cell.state, ie.sets)
        elseif ie.cqich_indicator ~= nil then
            allocation = ie
        elseif ie.type == "mimo" then
            ie.allocation = allocation
            read_mimo(bytes, ie, cell.state)
            resolve_mimo(ie, cell.modes, lenient)
        end
        table.insert(message.ies, ie)
    end

    local left = crc_offset - reader.position
    if left > 4 and not (message.error or has_ul_map) then
        message.error = Reader.fault("unused_bytes", F.Unread, reader.position,
            "expected at most 4 bits of padding after the last IE, found %d bits", left)
    end
    message.trailer = {}
    reader.rows, reader.limit = message.trailer, 8 * #bytes
    reader:take_hex(F.Unread, left)
    reader:take_hex(F.Crc, F.Crc.width)
    return message
end
