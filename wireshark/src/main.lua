-- Registers the protocol, its preferences and its routes.
--
-- The plug-in stands in front of Wireshark's m2m and GSMTAP dissectors. It lets them run, and then
-- reads the same bytes. Unlike a post-dissector, it so sees each frame in the first pass, and the
-- messages behind one that Wireshark's WiMAX dissector gives up on.

local Fragments = require("fragments")
local History = require("history")
local fields = require("fields")
local find_messages = require("burst")
local routes = require("routes")
local tables = require("tables")
local tree = require("tree")

set_plugin_info({ version = tables.version, description = "IEEE 802.16e MIMO Compact DL-MAP IE" })

local protocol = Proto("mimo_ie", "WiMAX MIMO IE")
protocol.fields = fields.all
protocol.experts = { fields.experts.error, fields.experts.problems }

local STATE_PREFERENCES = {
    { key = "layout", title = "Layout", help = "The layout of MIMO IEs" },
    { key = "cid_type", title = "CID type", help = "In force before the first format IE" },
    { key = "max_bands", title = "Max bands", help = "In force before the first format IE" },
    { key = "harq_mode", title = "HARQ mode", help = "In force before the first switch" },
}
for _, preference in ipairs(STATE_PREFERENCES) do
    local choices, default = {}, nil
    for index, value in ipairs(tables.state_choices[preference.key]) do
        choices[index] = { tostring(value), tostring(value), index }
        default = value == tables.default_state[preference.key] and index or default
    end
    protocol.prefs[preference.key] =
        Pref.enum(preference.title, default, preference.help, choices, false)
end
protocol.prefs.lenient = Pref.bool("Lenient", false,
    "Let filters match the IEs of a message with a bad CRC, and MIMO IEs with small faults")

local history, fragments, joined

-- Wireshark calls this for each capture, and after a change of the preferences.
function protocol.init()
    local state = {}
    for _, preference in ipairs(STATE_PREFERENCES) do
        local key = preference.key
        state[key] = tables.state_choices[key][protocol.prefs[key]]
    end
    history, fragments, joined = History.new(state, protocol.prefs.lenient), Fragments.new(), {}
end

local function summarize(pinfo, summary)
    for _, words in ipairs(summary) do
        pinfo.cols.info:append(words .. " ")
    end
end

-- `burst` is { bytes, sender, place, has_gaps }, and `tvb` holds the same bytes.
local function dissect(burst, tvb, pinfo, root)
    if burst.has_gaps then
        summarize(pinfo, tree.lost_fragment(root, protocol, tvb))
    end
    local found = find_messages(burst.bytes, burst.has_gaps)
    if found[1] then
        history:read(found, burst.sender, burst.place)
    end
    for _, item in ipairs(found) do
        summarize(pinfo, tree.message(root, protocol, tvb, item, history.lenient))
    end
end

local function captured(tvb)
    return tvb:len() > 0 and tvb:raw(0, tvb:len()) or ""
end

-- What a route has to tell the protocol's dissector, which takes no arguments of ours.
local handed_over

-- Called by itself, the dissector takes the frame for a burst.
function protocol.dissector(tvb, pinfo, root)
    local burst = handed_over
    handed_over = nil
    if not burst then
        pinfo.cols.protocol:set("WiMax")
        burst = { bytes = captured(tvb), sender = "", place = pinfo.number }
    end
    dissect(burst, tvb, pinfo, root)
    return tvb:len()
end

-- The burst that this fragment brings to an end, if any, and its bytes as a tab of their own.
local function reassemble(fragment, place, link, pinfo)
    if not pinfo.visited then
        joined[place] = fragments:add(link .. " " .. fragment.burst_number, fragment)
    end
    local burst = joined[place]
    return burst, burst and ByteArray.new(burst.bytes, true):tvb("Joined m2m burst")
end

local function stand_before(dissectors, number, name, find_bursts, source, destination)
    local original = dissectors:get_dissector(number)
    local route = Proto("mimo_ie_" .. name, "WiMAX MIMO IE, route " .. name)
    function route.dissector(tvb, pinfo, root)
        -- Taken first, since a burst may carry IP packets that have addresses of their own.
        local sender = tostring(pinfo[source])
        local link, is_quoted = sender .. " " .. tostring(pinfo[destination]), pinfo.in_error_pkt
        if original then
            -- Wireshark has shown its dissector's failure by the time that Lua hears of it.
            pcall(original.call, original, tvb, pinfo, root)
        end
        for _, piece in ipairs(is_quoted and {} or find_bursts(captured(tvb))) do
            local place = ("%d %d"):format(pinfo.number, tvb:offset() + piece.start)
            local burst, burst_tvb = piece, tvb(piece.start, #piece.bytes):tvb()
            if piece.position then
                burst, burst_tvb = reassemble(piece, place, link, pinfo)
            end
            if burst then
                burst.sender, burst.place, handed_over = sender, place, burst
                protocol.dissector:call(burst_tvb, pinfo, root)
                handed_over = nil
            end
        end
        return tvb:len()
    end
    dissectors:add(number, route)
    -- Applying the preferences can give a port back to its first owner.
    function route.init()
        if tostring(dissectors:get_dissector(number)) == tostring(original) then
            dissectors:add(number, route)
        end
    end
end

stand_before(DissectorTable.get("ethertype"), routes.ETHER_TYPE, "m2m", routes.m2m,
    "dl_src", "dl_dst")
stand_before(DissectorTable.get("udp.port"), routes.GSMTAP_PORT, "gsmtap", routes.gsmtap,
    "net_src", "net_dst")
DissectorTable.get("wtap_encap"):add(wtap_encaps.IEEE802_16_MAC_CPS, protocol)
