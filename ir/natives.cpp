#include "ir/natives.h"

#include "runtime/operators.h"

namespace fairway::ir {
namespace {

// The operators of the bundled modules. Those that have an Op of their own are in primitives.cpp.
constexpr Native kNatives[] = {
    describe_native<equal>("equal").typed("a a -> bool"),
    describe_native<orderings>("orderings").typed("{a} -> {<a>}"),
    describe_native<permutations>("permutations").typed("{a} -> {(a:a)}"),
    describe_native<neighbour_swaps>("neighbour_swaps").typed("{a} -> {(a:a)}"),
    describe_native<subsets_of_size>("subsets_of_size").typed("int {a} -> {1}"),
    describe_native<is_a_bag>("is_a_bag"),
    describe_native<bag_plus>("bag_plus").typed("#a #a -> 0+"),
    describe_native<bag_minus>("bag_minus").typed("#a #a -> 0+"),
    describe_native<bag_of_bags>("bag_of_bags").typed("{#a} -> #a"),
    describe_native<sub_bags>("sub_bags").typed("#a -> {0+}"),
    describe_native<bits_and>("bits_and"),
    describe_native<bits_or>("bits_or"),
    describe_native<bits_xor>("bits_xor"),
    describe_native<bits_not>("bits_not"),
    describe_native<bits_shift_right>("bits_shift_right"),
    describe_native<bits_shift_left>("bits_shift_left"),
    describe_native<bits_product>("bits_product"),
    describe_native<object_at>("object_at"),
    describe_native<after_stores>("after_stores"),
    describe_native<canonical_heap>("canonical_heap"),
    describe_native<is_evaluated>("is_evaluated"),
    describe_native<tuple_of_size>("tuple_of_size").typed("a int -> 0"),
    describe_native<set_to_sequence>("set_to_sequence").typed("{a} -> <a>"),
    describe_native<keep_where>("keep_where").typed("<a> b -> 0+"),
    describe_native<sort_by>("sort_by").typed("<a> b -> 0"),
    describe_native<reversed>("reversed").typed("<a> -> 0"),
    describe_native<flattened>("flattened"),
    describe_native<is_injective>("is_injective"),
    describe_native<sum_of_values>("sum_of_values").typed("(k:int) -> int"),
    describe_native<product_of_values>("product_of_values").typed("(k:int) -> int"),
    describe_native<largest>("largest").typed("{int} -> int"),
    describe_native<smallest>("smallest").typed("{int} -> int"),
    describe_native<code_point>("code_point").typed("a -> int"),
    describe_native<character_at>("character_at").typed("int -> string"),
    describe_native<split_characters>("split_characters").typed("a -> <string>"),
    describe_native<count_items>("count_items").typed("<a> -> #a"),
    describe_native<map_of_items>("map_of_items"),
    describe_native<reachable_nodes>("reachable_nodes").typed("{a} {a} b -> 0"),
    describe_native<transitive_closure>("transitive_closure"),
    describe_native<simple_paths>("simple_paths"),
    describe_native<count_subsets_of_size>("count_subsets_of_size"),
    describe_native<after_evaluating>("after_evaluating"),
    describe_native<merged_at>("merged_at"),
    describe_native<with_parts_replaced>("with_parts_replaced"),
    describe_native<least_keys>("least_keys"),
    describe_native<sums_by_group>("sums_by_group"),
    describe_native<to_json>("to_json"),
    describe_native<to_json_array>("to_json_array"),
    describe_native<to_json_object>("to_json_object"),
    describe_native<to_json_lines>("to_json_lines"),
    describe_native<filled_templates>("filled_templates"),
    describe_native<svg_text>("svg_text"),
    describe_native<point_on_circle>("point_on_circle"),
    describe_native<fits_distribution>("fits_distribution"),
    describe_native<fingerprint_of>("fingerprint_of"),
    describe_native<model_value_named>("model_value_named"),
    describe_native<print_with_result>("print_with_result", true).typed("a b -> b"),
    describe_native<print_value>("print_value", true),
    describe_native<value_to_string>("value_to_string").typed("a -> string"),
    describe_native<random_element>("random_element", true).typed("{a} -> a"),
    describe_native<random_subset>("random_subset", true).typed("int {a} -> 1"),
    describe_native<random_subsets>("random_subsets", true).typed("int int {a} -> {2}"),
    describe_native<quantified_value>("quantified_value", true),
    describe_native<search_level>("search_level", true),
    describe_native<register_value>("register_value", true),
    describe_native<trace_register>("trace_register", true),
    describe_native<has_register>("has_register", true),
    describe_native<set_register>("set_register", true),
    describe_native<read_json>("read_json", true),
    describe_native<read_json_lines>("read_json_lines", true),
    describe_native<read_clock>("read_clock", true),
    describe_native<read_environment>("read_environment", true),
    describe_native<write_whole_file>("write_whole_file", true),
    describe_native<write_text>("write_text", true),
    describe_native<read_text>("read_text", true),
    describe_native<write_csv_line>("write_csv_line", true),
    describe_native<write_csv_record>("write_csv_record", true),
    describe_native<read_csv>("read_csv", true),
    describe_native<read_line_count>("read_line_count", true),
    describe_native<write_binary_value>("write_binary_value", true),
    describe_native<read_binary_value>("read_binary_value", true),
    describe_native<read_command_output>("read_command_output", true),
    describe_native<is_cached>("is_cached", true),
    describe_native<cached_value>("cached_value", true),
    describe_native<keep_cached>("keep_cached", true),
    describe_native<skip_error_message>("skip_error_message", true),
    describe_native<counterexample_register>("counterexample_register", true),
    describe_native<parse_integer>("parse_integer"),
};

}  // namespace

const Native* find_native(std::string_view name) {
  for (const Native& native : kNatives) {
    if (native.name == name) return &native;
  }
  return nullptr;
}

}  // namespace fairway::ir
