package dev.threadx.compiler.link;

import dev.threadx.compiler.value.Views;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something done to values. {@link #call} is its meaning, and is what the interpreter runs. {@link
 * #link} gives compiled code a faster equal for arguments of given classes.
 */
public abstract class Operation {
  private final String label;
  private final int viewed;

  /** The first {@code viewed} arguments are read as data, so adapters apply to them. */
  protected Operation(String label, int viewed) {
    this.label = label;
    this.viewed = viewed;
  }

  /** A Java name for it, shown in listings. */
  public final String label() {
    return label;
  }

  /** May overwrite {@code args}. */
  public final @Nullable Object call(@Nullable Object[] args) {
    for (int i = 0; i < Math.min(viewed, args.length); i++) {
      args[i] = Views.plain(args[i]);
    }
    return apply(args);
  }

  /**
   * The code for arguments of exactly these classes, or null if {@link #call} has to do. It never
   * fails: what is wrong with the arguments is for {@link #call} to say.
   *
   * @param classes boxes for primitives, and {@code Void} for null
   */
  public final @Nullable Target link(List<Class<?>> classes) {
    boolean adapted = classes.stream().limit(viewed).anyMatch(Views::isAdapted);
    return adapted ? null : specialize(classes);
  }

  /** The code for arguments of any class, where knowing them would gain nothing. */
  public @Nullable Target fixed() {
    return null;
  }

  /** A type that every result has. It may be primitive. */
  public Class<?> result() {
    return Object.class;
  }

  /** Whether, on numbers, strings and booleans, it has no effect and a small immutable result. */
  public boolean isFoldable() {
    return false;
  }

  protected abstract @Nullable Object apply(@Nullable Object[] args);

  protected @Nullable Target specialize(List<Class<?>> classes) {
    return null;
  }

  public static Class<?> classOf(@Nullable Object value) {
    return value == null ? Void.class : value.getClass();
  }

  public static List<Class<?>> classesOf(@Nullable Object[] values) {
    Class<?>[] classes = new Class<?>[values.length];
    for (int i = 0; i < values.length; i++) {
      classes[i] = classOf(values[i]);
    }
    return List.of(classes);
  }
}
