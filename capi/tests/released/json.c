#include "json.h"

struct name {
    const char *text;
    uint8_t value;
};

// No name has two meanings, so one table serves every key.
static const struct name NAMES[] = {
    {"abl", MIMO_IE_LAYOUT_ABL},
    {"baseline", MIMO_IE_LAYOUT_BASELINE},
    {"ctc_ir", MIMO_IE_HARQ_MODE_CTC_IR},
    {"chase", MIMO_IE_HARQ_MODE_CHASE},
    {"A", MIMO_IE_MATRIX_A},
    {"B", MIMO_IE_MATRIX_B},
    {"C", MIMO_IE_MATRIX_C},
    {"default_antenna_grouping", MIMO_IE_FEEDBACK_TYPE_DEFAULT_ANTENNA_GROUPING},
    {"default_antenna_selection", MIMO_IE_FEEDBACK_TYPE_DEFAULT_ANTENNA_SELECTION},
    {"default_reduced_codebook", MIMO_IE_FEEDBACK_TYPE_DEFAULT_REDUCED_CODEBOOK},
    {"quantized_precoding_weights", MIMO_IE_FEEDBACK_TYPE_QUANTIZED_PRECODING_WEIGHTS},
    {"codebook_index", MIMO_IE_FEEDBACK_TYPE_CODEBOOK_INDEX},
    {"channel_matrix_or_power_control", MIMO_IE_FEEDBACK_TYPE_CHANNEL_MATRIX_OR_POWER_CONTROL},
    {"adaptive_bit_loading", MIMO_IE_FEEDBACK_TYPE_ADAPTIVE_BIT_LOADING},
    {"cqi_6bit", MIMO_IE_CQICH_USAGE_CQI_6BIT},
    {"diuc_cqi", MIMO_IE_CQICH_USAGE_DIUC_CQI},
    {"cqi_3bit_even", MIMO_IE_CQICH_USAGE_CQI_3BIT_EVEN},
    {"cqi_3bit_odd", MIMO_IE_CQICH_USAGE_CQI_3BIT_ODD},
    {"vertical", MIMO_IE_ENCODING_VERTICAL},
    {"horizontal", MIMO_IE_ENCODING_HORIZONTAL},
    {"QPSK", 2},
    {"16QAM", 4},
    {"64QAM", 6},
};

static size_t value_of(const cJSON *json) {
    if (!cJSON_IsString(json)) {
        return cJSON_IsNumber(json) ? (size_t)json->valueint : (size_t)cJSON_IsTrue(json);
    }
    if (strcmp(json->valuestring, "reserved") == 0) {
        bool is_matrix = strcmp(json->string, "matrix") == 0;
        return is_matrix ? (size_t)MIMO_IE_MATRIX_RESERVED : (size_t)MIMO_IE_FEEDBACK_TYPE_RESERVED;
    }
    for (size_t i = 0; i < COUNT(NAMES); i++) {
        if (strcmp(json->valuestring, NAMES[i].text) == 0) {
            return NAMES[i].value;
        }
    }
    return CHECK(!"the name is known");
}

const char *text(const cJSON *object, const char *key) {
    const char *value = cJSON_GetStringValue(get(object, key));
    return CHECK(value != NULL) ? value : "";
}

size_t number(const cJSON *object, const char *key) { return value_of(get(object, key)); }

bool has(const cJSON *object, const char *key) {
    return get(object, key) && !cJSON_IsNull(get(object, key));
}

// Each member has the name of its key.
#define READ(target, json, member) ((target).member = (uint8_t)number(json, #member))

struct mimo_ie_context context_from(const cJSON *json) {
    struct mimo_ie_context context = {0};
    READ(context, json, layout);
    READ(context, json, harq_mode);
    READ(context, json, cqich_indicator);
    return context;
}

static struct mimo_ie_mode mode_from(const cJSON *json) {
    struct mimo_ie_mode mode = {0};
    READ(mode, json, matrix);
    READ(mode, json, mt);
    READ(mode, json, antenna_index);
    READ(mode, json, codebook_index);
    READ(mode, json, bit_loading_index);
    return mode;
}

struct mimo_ie ie_from(const cJSON *json) {
    struct mimo_ie ie = {0};
    ie.mode_change = has(json, "mode_change");
    ie.mode = mode_from(get(json, "mode_change"));
    READ(ie.mode, json, antenna_grouping_selection);
    READ(ie.mode, json, codebook_precoding);
    READ(ie.mode, json, adaptive_bit_loading);
    READ(ie, json, layers);
    ie.cqich_num = (uint8_t)cJSON_GetArraySize(get(json, "extra_cqich"));
    for (int i = 0; i < 3; i++) {
        const cJSON *layer = cJSON_GetArrayItem(get(json, "extra_layers"), i);
        READ(ie.extra_layers[i], layer, nep);
        READ(ie.extra_layers[i], layer, diuc);
        READ(ie.extra_layers[i], layer, cqich_allocation_index);
        const cJSON *cqich = cJSON_GetArrayItem(get(json, "extra_cqich"), i);
        READ(ie.extra_cqich[i], cqich, feedback_type);
        READ(ie.extra_cqich[i], cqich, allocation_index);
        READ(ie.extra_cqich[i], cqich, usage);
    }
    return ie;
}

uint8_t bits_per_symbol_from(const cJSON *modulations, int stream) {
    return (uint8_t)value_of(cJSON_GetArrayItem(modulations, stream));
}

struct mimo_ie_resolved resolved_from(const cJSON *json) {
    struct mimo_ie_resolved resolved = {.mode = mode_from(json)};
    resolved.mode.antenna_grouping_selection = has(json, "antenna_index");
    resolved.mode.codebook_precoding = has(json, "codebook_index");
    READ(resolved, json, spatial_rate);
    READ(resolved, json, encoding);
    for (int stream = 0; stream < 4; stream++) {
        resolved.bits_per_symbol[stream] = bits_per_symbol_from(get(json, "modulations"), stream);
    }
    return resolved;
}
