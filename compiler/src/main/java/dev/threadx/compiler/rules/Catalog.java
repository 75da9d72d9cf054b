package dev.threadx.compiler.rules;

import dev.threadx.compiler.library.io.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The paths and the tests of some rules, each once. It grows only while a set is being made. A set
 * that is made from another adds to a copy of what that has added, and shares the rest.
 */
final class Catalog {
  final Backend backend;
  final List<Slot> slots;

  /** What has to be parsed of an input, in parts. */
  final List<Keys> keys = new ArrayList<>();

  private final Map<Object, Object> shared;
  private final Map<Object, Object> own;

  Catalog(Backend backend) {
    this.backend = backend;
    slots = new ArrayList<>();
    shared = Map.of();
    own = new HashMap<>();
  }

  Catalog(Catalog earlier) {
    backend = earlier.backend;
    slots = new ArrayList<>(earlier.slots);
    keys.addAll(earlier.keys);
    shared = earlier.shared.isEmpty() ? earlier.own : earlier.shared;
    own = new HashMap<>(earlier.shared.isEmpty() ? Map.of() : earlier.own);
  }

  Slot slot(Slot.Link link) {
    return find(
        link,
        Slot.class,
        () -> {
          Slot slot = new Slot(slots.size(), link);
          slots.add(slot);
          return slot;
        });
  }

  Atom atom(Atom.Shape shape) {
    return find(shape, Atom.class, () -> noted(new Atom(shape)));
  }

  Formula formula(Formula.Shape shape) {
    if (shared.getOrDefault(shape, own.get(shape)) instanceof Formula known) {
      known.share();
      return known;
    }
    return find(shape, Formula.class, () -> noted(new Formula(shape, backend)));
  }

  private <T extends Test> T noted(T test) {
    for (Test.Need need : test.needs()) {
      find(
          need.slot(),
          Keys.class,
          () -> {
            keys.add(need.slot().keys(Keys.ALL));
            return keys.get(keys.size() - 1);
          });
    }
    return test;
  }

  private <T> T find(Object key, Class<T> type, Supplier<T> make) {
    Object known = shared.getOrDefault(key, own.get(key));
    if (known == null) {
      known = make.get();
      own.put(key, known);
    }
    return type.cast(known);
  }
}
