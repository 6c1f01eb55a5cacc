-- The checks that the items of a burst end in. All are big-endian, and none is reflected.

local bits = require("bits")

-- Lua 5.2 cannot parse the operator, and 5.4 lacks the library.
local xor = bit32 and bit32.bxor or load("return function(a, b) return a ~ b end")()

local function define(width, polynomial, start_and_final)
    local top_byte = math.floor(2 ^ (width - 8))
    local top_bit = 128 * top_byte
    local remainders = {}
    for byte = 0, 255 do
        local register = byte * top_byte
        for _ = 1, 8 do
            register = xor(register % top_bit * 2, register >= top_bit and polynomial or 0)
        end
        remainders[byte] = register
    end

    local check = {}

    -- What the last bytes of `item` should be, and what they are.
    function check.expected_and_found(item)
        local register, covered_bits = start_and_final, 8 * #item - width
        for index = 1, covered_bits / 8 do
            local leaving = xor(math.floor(register / top_byte), item:byte(index))
            register = xor(register % top_byte * 256, remainders[leaving])
        end
        return xor(register, start_and_final), bits.read(item, covered_bits, width)
    end

    function check.holds(item)
        local expected, found = check.expected_and_found(item)
        return expected == found
    end

    return check
end

return {
    crc32 = define(32, 0x04c11db7, 0xffffffff),
    crc16 = define(16, 0x1021, 0xffff),
    hcs = define(8, 0x07, 0),
}
