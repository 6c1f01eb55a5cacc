-- The fields and expert notes that Wireshark is told of. Filters name them `mimo_ie.NAME`.

local tables = require("tables")

local fields = { by_name = {}, titles = {}, all = {} }

local KINDS = { number = ftypes.UINT32, string = ftypes.STRING, boolean = ftypes.BOOLEAN }

local function define(name, title, kind)
    if not fields.by_name[name] then
        local field = ProtoField.new(title, "mimo_ie." .. name, KINDS[kind])
        fields.by_name[name], fields.titles[name] = field, title
        table.insert(fields.all, field)
    end
end

for _, rows in ipairs({ tables.ie, tables.map }) do
    for _, field in pairs(rows) do
        if field.filter then
            define(field.filter, field.title, field.kind)
        end
    end
end

-- The keys of a record that are no bits of their own.
for _, row in ipairs({
    { "type", "Type", "string" },
    { "bit_offset", "Bit offset", "number" },
    { "hex", "Hex", "string" },
    { "error", "Error", "string" },
    { "problems", "Problem", "string" },
    { "cqich_inferred", "CQICH indicator inferred", "boolean" },
    { "nep_bits", "Nep in bits", "number" },
    { "allocation.rcid", "Connection", "number" },
    { "spatial_rate", "Spatial rate", "number" },
    { "encoding", "Encoding", "string" },
    { "modulations", "Modulation", "string" },
    { "resolved.matrix", "Matrix", "string" },
    { "resolved.mt", "Mt", "number" },
    { "resolved.antenna_index", "Antenna index", "number" },
    { "resolved.codebook_index", "Codebook index", "number" },
    { "state.layout", "Layout", "string" },
    { "state.cid_type", "CID type", "string" },
    { "state.max_bands", "Max bands", "number" },
    { "state.harq_mode", "HARQ mode", "string" },
}) do
    define(table.unpack(row))
end

fields.experts = {
    error = ProtoExpert.new("mimo_ie.expert.error", "The bits are not well formed",
        expert.group.MALFORMED, expert.severity.ERROR),
    problems = ProtoExpert.new("mimo_ie.expert.problem", "A MIMO IE has a problem",
        expert.group.PROTOCOL, expert.severity.WARN),
}

return fields
