-- The words of the tree and of the Info column.

local bits = require("bits")

local labels = {}

local IE_TITLES = {
    normal = "Normal allocation",
    band_amc = "Band AMC allocation",
    safety = "Safety allocation",
    diuc = "DIUC allocation",
    extended_diuc = "Extended DIUC allocation",
    format = "Format",
    ack_bitmap = "ACK bitmap",
    harq_mode_switch = "HARQ mode switch",
    mimo = "MIMO IE",
    extension = "Extension IE",
}

local function counted(number, noun)
    return ("%d %s%s"):format(number, noun, number == 1 and "" or "s")
end

-- The field's bits among dots for the other bits of its bytes, as Wireshark draws them.
local function pattern(row)
    local digits = ("."):rep(row.offset % 8) .. bits.binary(row.code, row.width)
    return ((digits .. ("."):rep(-#digits % 8)):gsub("....", "%0 "))
end

function labels.row(row)
    local value = row.value
    if not row.code then
        return ("%s: %s"):format(row.field.title, value)
    elseif value == nil then
        value = ("unknown (%d)"):format(row.code)
    elseif type(value) == "boolean" then
        value = value and "yes" or "no"
    end
    local meaning = row.field.meanings and row.field.meanings[row.code]
    return ("%s= %s: %s%s"):format(
        pattern(row), row.field.title, value, meaning and " (" .. meaning .. ")" or "")
end

local function mode(ie)
    local resolved = ie.resolved
    if not resolved then
        return (ie.error or ie.problems[#ie.problems]).code
    end
    local loading = resolved.modulations and table.concat(resolved.modulations, "+")
    return ("Matrix %s, Mt %d, %s"):format(
        resolved.matrix, resolved.mt, loading or counted(ie.mimo.layers, "layer"))
end

function labels.ie(ie)
    local label = IE_TITLES[ie.type] or "IE"
    local rcid = (ie.allocation or ie).rcid
    if rcid then
        label = ("%s for connection %d"):format(label, rcid)
    end
    if ie.mimo then
        return label .. ": " .. mode(ie)
    elseif ie.sets and ie.sets.harq_mode then
        return label .. ": " .. ie.sets.harq_mode
    elseif ie.sets and ie.sets.max_bands then
        return ("%s: %s, %d bands"):format(label, ie.sets.cid_type, ie.sets.max_bands)
    end
    return label
end

function labels.message(item)
    local label = "HARQ-MAP message (mimo-ie), " .. counted(#item.bytes, "byte")
    return item.message and label .. ", " .. counted(#item.message.ies, "IE") or label
end

-- For the Info column: a MIMO IE, or an IE with an error.
function labels.brief(ie)
    if not ie.mimo then
        return "[" .. ie.error.code .. "]"
    end
    local rcid = ie.allocation and ie.allocation.rcid
    return ("[MIMO%s: %s]"):format(rcid and " " .. rcid or "", mode(ie))
end

return labels
