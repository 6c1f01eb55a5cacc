-- What lasts from frame to frame: each sender's state, and its connections' modes.
--
-- Wireshark reads the frames once in order, and then again in any order. So the first reading of a
-- burst notes what it took from the past, and later readings start from that note.

local read_message = require("message")

local History = {}
History.__index = History

function History.new(first_state, lenient)
    local history = { first_state = first_state, lenient = lenient, cells = {}, notes = {} }
    return setmetatable(history, History)
end

-- A cell that reads through to `cell`, and keeps changes to itself.
local function overlay(cell)
    return { state = cell.state, modes = setmetatable({}, { __index = cell.modes }) }
end

local function read_all(found, cell, lenient)
    for _, item in ipairs(found) do
        if not item.fault then
            item.message = read_message(item.bytes, cell, lenient)
        elseif item.fault.code == "bad_crc" then
            item.message = read_message(item.bytes, overlay(cell), lenient)
        end
    end
end

-- Gives each item that was `found` in a burst its `message`. `place` names the burst.
function History:read(found, sender, place)
    if self.notes[place] then
        return read_all(found, overlay(self.notes[place]), self.lenient)
    end
    local cell = self.cells[sender] or { state = self.first_state, modes = {} }
    local note = { state = cell.state, modes = {} }
    local function recall(_, connection)
        note.modes[connection] = cell.modes[connection]
        return note.modes[connection]
    end
    local next_cell = overlay({ state = cell.state, modes = recall })
    read_all(found, next_cell, self.lenient)

    cell.state = next_cell.state
    for connection, mode in pairs(next_cell.modes) do
        cell.modes[connection] = mode
    end
    self.cells[sender], self.notes[place] = cell, note
end

return History
