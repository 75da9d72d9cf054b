package dev.threadx.compiler;

import dev.threadx.compiler.split.Splitting;
import dev.threadx.compiler.value.adapt.BoundedCache;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;

/** Finds the {@link Shape} of a tree. */
final class Shapes {
  /** In nodes, roughly. */
  private static final int CAPACITY = 200_000;

  private static final int WEIGHT_OF_A_SHAPE = 50;

  /** More trees than this that differ only in their keys have them from the data, most likely. */
  private static final int MOST_VARIANTS = 256;

  /**
   * A tree that names a class of another loader is kept with that class, and goes when it does. All
   * others are under {@code Object}.
   */
  private final PerClass<BoundedCache<Shape.Key, Shape>> caches =
      new PerClass<>(
          unused ->
              new BoundedCache<>(
                  CAPACITY, shape -> Math.min(WEIGHT_OF_A_SHAPE + shape.nodes, CAPACITY / 10)));

  Engine.Prepared prepare(Node tree, Splitting.Part part, Class<?> type) {
    Outline outline = new Outline(tree, true);
    BoundedCache<Shape.Key, Shape> shapes = caches.get(outline.anchor);
    Shape shape = shapes.find(new Shape.Key(outline.template, part, type));
    if (shape == null && outline.hasKeys) {
      Outline keyless = new Outline(tree, false);
      if (!of(shapes, keyless, part, type).admitsVariant(MOST_VARIANTS)) {
        outline = keyless;
      }
    }
    shape = shape != null ? shape : of(shapes, outline, part, type);
    return new Engine.Prepared(
        shape.codeFor(outline.constants), outline.constants, outline.general);
  }

  private static Shape of(
      BoundedCache<Shape.Key, Shape> shapes, Outline outline, Splitting.Part part, Class<?> type) {
    return shapes.get(
        new Shape.Key(outline.template, part, type), key -> new Shape(key, outline.nodes));
  }
}
