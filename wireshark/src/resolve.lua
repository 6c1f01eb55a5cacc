-- What a MIMO IE means for its burst. It follows src/ie/resolve.rs.

local tables = require("tables")

local INDICES = { tables.ie.AntennaIndex, tables.ie.CodebookIndex, tables.ie.BitLoadingIndex }

local function problem(code, message, ...)
    return nil, { code = code, message = message:format(...) }
end

-- Returns the resolved mode, or nil and the problem. `earlier` is the connection's mode, if any.
return function(ie, earlier)
    local mode = ie.mode_change or earlier
    if not mode then
        return problem("no_previous_mode", "Mode Change is 0, and there is no earlier mode")
    elseif mode.matrix == "reserved" then
        -- That is among the IE's faults already, with its place.
        return nil, nil
    elseif mode.matrix == "B" and mode.mt == 1 then
        return problem("matrix_streams",
            "matrix B sends 2 streams, so mt must be at least 2, found 1")
    end

    local rate = ({ A = 1, B = 2, C = mode.mt })[mode.matrix]
    local row = tables.loading[mode.bit_loading_index]
    if rate % ie.layers ~= 0 then
        return problem("layer_count",
            "%d layers do not divide the spatial rate of %d", ie.layers, rate)
    elseif row and #row ~= rate then
        return problem("loading_mismatch",
            "bit_loading_index %d loads %d streams, but the spatial rate is %d",
            mode.bit_loading_index, #row, rate)
    end

    local resolved = { matrix = mode.matrix, mt = mode.mt, spatial_rate = rate }
    for _, index in ipairs(INDICES) do
        if ie.flags[index.key] then
            if not mode[index.key] then
                return problem("no_previous_mode", "Mode Change is 0 and a flag applies the "
                    .. "earlier %s, but the earlier mode has none", index.title)
            end
            resolved[index.key] = mode[index.key]
        end
    end
    resolved.modulations = tables.loading[resolved.bit_loading_index]
    resolved.encoding = (ie.layers == 1 or resolved.modulations) and "vertical" or "horizontal"
    return resolved
end
