-- Joins the fragments of m2m bursts, in the order of their numbers.

local Fragments = {}
Fragments.__index = Fragments

local FIRST, LAST = 1, 3

function Fragments.new()
    return setmetatable({ waiting = {}, newest = {} }, Fragments)
end

local function join(burst, has_gaps)
    table.sort(burst.numbers)
    local parts = {}
    for index, number in ipairs(burst.numbers) do
        parts[index] = burst.parts[number]
    end
    return { bytes = table.concat(parts), has_gaps = has_gaps }
end

-- `fragment` is { position, number, bytes }, and `name` that of its burst. Returns the burst that
-- it completes, or the one that it shows to have lost a fragment, as { bytes, has_gaps }.
function Fragments:add(name, fragment)
    local burst, newest = self.waiting[name], self.newest[name]
    local number = fragment.number
        or (fragment.position == FIRST or not newest) and 1
        or newest.number + 1
    local is_repeat = newest and newest.number == number and newest.bytes == fragment.bytes
    if is_repeat or burst and burst.parts[number] == fragment.bytes then
        return nil
    end
    self.newest[name] = { number = number, bytes = fragment.bytes }

    local given_up
    if burst and burst.parts[number] then
        given_up, burst = join(burst, true), nil
    end
    burst = burst or { numbers = {}, parts = {} }
    table.insert(burst.numbers, number)
    burst.parts[number] = fragment.bytes
    if fragment.position == FIRST then
        burst.first = number
    elseif fragment.position == LAST then
        burst.last = number
    end
    if burst.first and burst.last and #burst.numbers == burst.last - burst.first + 1 then
        self.waiting[name] = nil
        return join(burst, false)
    end
    self.waiting[name] = burst
    return given_up
end

return Fragments
