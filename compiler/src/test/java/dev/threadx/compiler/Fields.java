package dev.threadx.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What random text can read of a value: paths, each with the letter of its {@link Formulas kind}.
 */
record Fields(List<Field> all) {
  record Field(char kind, String path) {}

  static final Fields NONE = new Fields(List.of());

  static final Fields SALE =
      of(
          "W.id W.qty W.qty W.time F.weight D.amount N.size C.grade B.rush A.day I.at E.state E.tier"
              + " S.name T.note U.bonus R.items G.tags");

  static final Fields ITEM = of("S.sku W.units D.price");

  /** Each word is a kind and then a path, which is empty for the value itself. */
  static Fields of(String words) {
    return new Fields(
        Stream.of(words.split(" ", -1)).map(w -> new Field(w.charAt(0), w.substring(1))).toList());
  }

  /** The same fields, reached through a name or a longer path. */
  Fields under(String prefix) {
    return new Fields(all.stream().map(f -> new Field(f.kind(), prefix + f.path())).toList());
  }

  Fields and(Fields more) {
    List<Field> both = new ArrayList<>(all);
    both.addAll(more.all);
    return new Fields(both);
  }

  List<String> paths(char kind) {
    return all.stream().filter(f -> f.kind() == kind).map(Field::path).toList();
  }
}
