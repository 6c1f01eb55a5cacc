-- Draws a message in the packet details.
--
-- What `mimo-ie dump` would not report, such as the fields of a malformed IE, is drawn as plain
-- text. It can be read, but no filter matches it.

local bits = require("bits")
local fields = require("fields")
local labels = require("labels")
local tables = require("tables")

local View = {}
View.__index = View

local STATE_KEYS = { "layout", "cid_type", "max_bands", "harq_mode" }
local RESOLVED_KEYS = { "matrix", "mt", "antenna_index", "codebook_index" }

-- The bytes that hold these bits of the message.
function View:range(offset, width)
    local first = math.floor(offset / 8)
    return self.tvb(self.item.start + first, math.ceil((offset + width) / 8) - first)
end

local function add(tree, range, name, value, label)
    if name and value ~= nil then
        return tree:add(fields.by_name[name], range, value):set_text(label)
    end
    return tree:add(range, label)
end

local function derive(tree, range, name, value)
    if value ~= nil then
        return tree:add(fields.by_name[name], range, value):set_generated()
    end
    return nil
end

-- `key` is "error" or "problems".
local function report(tree, range, key, fault, advice)
    derive(tree, range, key, fault.code)
        :add_proto_expert_info(fields.experts[key], fault.message .. (advice or ""))
end

function View:rows(tree, rows, is_trusted)
    for _, row in ipairs(rows) do
        local range, name = self:range(row.offset, row.width), is_trusted and row.field.filter
        local line = add(tree, range, name, row.value, labels.row(row))
        if name and row.field == tables.ie.Nep then
            derive(line, range, "nep_bits", tables.nep_bits[row.code])
        end
    end
end

local function draw_resolved(tree, range, resolved)
    for _, key in ipairs(RESOLVED_KEYS) do
        derive(tree, range, "resolved." .. key, resolved[key])
    end
    derive(tree, range, "spatial_rate", resolved.spatial_rate)
    derive(tree, range, "encoding", resolved.encoding)
    for stream, modulation in ipairs(resolved.modulations or {}) do
        derive(tree, range, "modulations", modulation)
            :set_text(("Modulation of stream %d: %s"):format(stream, modulation))
    end
end

function View:ie(parent, ie)
    local range = self:range(ie.offset, ie.width)
    local tree = add(parent, range, self.is_trusted and "type", ie.type, labels.ie(ie))
    self:rows(tree, ie.rows, self.is_trusted and not ie.error)
    if not self.is_trusted then
        return
    end
    if ie.resolved then
        draw_resolved(tree:add(range, "Resolved"):set_generated(), range, ie.resolved)
    end
    if ie.mimo then
        derive(tree, range, "allocation.rcid", ie.allocation and ie.allocation.rcid)
        derive(tree, range, "cqich_inferred", not ie.allocation)
        derive(tree, range, "hex", bits.hex(self.item.bytes, ie.offset, ie.width))
    end
    derive(tree, range, "bit_offset", ie.offset)
    for _, problem in ipairs(ie.problems) do
        report(tree, problem.offset and self:range(problem.offset, 1) or range, "problems", problem)
    end
    if ie.error then
        report(tree, self:range(ie.error.offset, 1), "error", ie.error)
    end
    if ie.mimo or ie.error then
        table.insert(self.summary, labels.brief(ie))
    end
end

function View:message(tree, range, message)
    local state = tree:add(range, "State at the start"):set_generated()
    for _, key in ipairs(STATE_KEYS) do
        local name, value = "state." .. key, message.state[key]
        add(state, range, self.is_trusted and name, value, fields.titles[name] .. ": " .. value)
    end
    self:rows(tree, message.header, self.is_trusted)
    for _, ie in ipairs(message.ies) do
        self:ie(tree, ie)
    end
    local broken = message.broken
    if broken and broken.width > 0 then
        local label = labels.ie(broken) .. ", incomplete"
        self:rows(tree:add(self:range(broken.offset, broken.width), label), broken.rows, false)
    end
    self:rows(tree, message.trailer, self.is_trusted)
end

local tree = {}

-- `item` is a message that was found in the burst `tvb`. Returns its words for the Info column.
function tree.message(root, protocol, tvb, item, lenient)
    local view = { tvb = tvb, item = item, is_trusted = lenient or not item.fault, summary = {} }
    setmetatable(view, View)
    local range = tvb(item.start, #item.bytes)
    local top = root:add(protocol, range):set_text(labels.message(item))
    if item.message then
        view:message(top, range, item.message)
    end
    local fault = item.fault or item.message.error
    if fault then
        local advice = not item.fault and " (the CRC is good, so check the state)" or nil
        report(top, view:range(fault.offset, 1), "error", fault, advice)
        table.insert(view.summary, "[" .. fault.code .. "]")
    end
    return view.summary
end

function tree.lost_fragment(root, protocol, tvb)
    local fault = { code = "lost_fragment", message = "an earlier m2m burst lacks a fragment" }
    local top = root:add(protocol, tvb()):set_text("Incomplete m2m burst (mimo-ie)")
    report(top, tvb(), "error", fault)
    return { "[" .. fault.code .. "]" }
end

return tree
