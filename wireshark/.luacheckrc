std = "min"
max_line_length = 100

-- What Lua 5.2 to 5.4 have beyond "min", which includes 5.1.
read_globals = { "bit32", table = { fields = { "unpack" } } }

-- Only these two speak to Wireshark.
local wireshark = {
    "ByteArray", "DissectorTable", "Pref", "Proto", "ProtoExpert", "ProtoField",
    "expert", "ftypes", "set_plugin_info", "wtap_encaps",
}
files["src/fields.lua"] = { read_globals = wireshark }
files["src/main.lua"] = { read_globals = wireshark }
