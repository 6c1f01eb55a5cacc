-- Runs the plug-in outside Wireshark, so that any version of Lua can be tried.
--
-- Usage: lua host.lua PLUGIN FIELD... < BURSTS
-- Each line of hex is a burst. As `tshark -T fields` does, it prints a line of the fields' values
-- for each. Every label of the tree goes to standard error.

local values = {}

local Item = {}

local function show(text)
    io.stderr:write(text, "\n")
    return Item
end

function Item.add(_, field, _, value)
    if field.filter and value ~= nil then
        value = type(value) == "boolean" and (value and 1 or 0) or value
        values[field.filter] = values[field.filter] or {}
        table.insert(values[field.filter], value)
        return show(field.filter .. " " .. value)
    end
    return Item
end

function Item.set_text(_, text)
    return show(text)
end

function Item.add_proto_expert_info(_, _, text)
    return show(text)
end

function Item.set_generated()
    return Item
end

local function new_tvb(bytes)
    local function range(_, start, length)
        assert(start + length <= #bytes, "a range lies outside the burst")
        return {}
    end
    local tvb = { len = function() return #bytes end, raw = function() return bytes end }
    return setmetatable(tvb, { __call = range })
end

local function ignore() end
local function second(_, value) return value end
local protocols = {}

local wireshark = {
    DissectorTable = { get = function() return { get_dissector = ignore, add = ignore } end },
    Pref = { enum = second, bool = second },
    Proto = function(name)
        protocols[name] = { prefs = {} }
        return protocols[name]
    end,
    ProtoExpert = { new = ignore },
    ProtoField = { new = function(_, filter) return { filter = filter } end },
    expert = { group = {}, severity = {} },
    ftypes = {},
    set_plugin_info = ignore,
    wtap_encaps = {},
}
setmetatable(wireshark, {
    __index = _G,
    __newindex = function(_, name) error("the plug-in sets the global " .. name) end,
})
assert(loadfile(arg[1], "t", wireshark))()
protocols.mimo_ie.init()

local column = { set = ignore, append = Item.set_text }
local pinfo = { number = 0, cols = { protocol = column, info = column } }
for line in io.lines() do
    local burst = line:gsub("%x%x", function(digits) return string.char(tonumber(digits, 16)) end)
    values, pinfo.number = {}, pinfo.number + 1
    protocols.mimo_ie.dissector(new_tvb(burst), pinfo, Item)
    local cells = {}
    for index = 2, #arg do
        cells[index - 1] = table.concat(values[arg[index]] or {}, ",")
    end
    print(table.concat(cells, "\t"))
end
