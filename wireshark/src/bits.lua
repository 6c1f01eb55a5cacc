-- Bits of a string of bytes. Bit 0 is the most significant bit of the first byte.
-- Lua 5.2 has no bit operators, so this is arithmetic.

local bits = {}

-- `2 ^ n` is a float from Lua 5.3 on, and would print as one.
local POWERS = { [0] = 1 }
for exponent = 1, 40 do
    POWERS[exponent] = 2 * POWERS[exponent - 1]
end

-- At most 32 bits, which must lie inside `bytes`.
function bits.read(bytes, offset, width)
    local last = math.ceil((offset + width) / 8)
    local window = 0
    for index = math.floor(offset / 8) + 1, last do
        window = window * 256 + bytes:byte(index)
    end
    return math.floor(window / POWERS[8 * last - offset - width]) % POWERS[width]
end

-- A digit for each nibble.
function bits.hex(bytes, offset, width)
    local digits = {}
    for at = offset, offset + width - 4, 4 do
        digits[#digits + 1] = ("%x"):format(bits.read(bytes, at, 4))
    end
    return table.concat(digits)
end

-- With leading zeros up to `width` digits.
function bits.binary(value, width)
    local digits = ""
    while value > 0 or #digits < width do
        digits, value = value % 2 .. digits, math.floor(value / 2)
    end
    return digits
end

function bits.count_ones(value)
    return select(2, bits.binary(value, 1):gsub("1", ""))
end

return bits
