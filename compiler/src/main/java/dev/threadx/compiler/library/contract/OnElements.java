package dev.threadx.compiler.library.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a step that goes through its input, and in whose functions {@code x} is the element. */
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.METHOD)
public @interface OnElements {
  /** What the checker may assume of the result. */
  enum Gives {
    /** A sequence of some of the elements. */
    ELEMENTS,
    /** One of the elements, or absent. */
    ELEMENT,
    /** What is made of the keys alone, so the sink is not given the elements. */
    OF_KEYS,
    /** A number that is made of the keys alone, or absent. */
    NUMBER,
    OTHER
  }

  Gives gives() default Gives.OTHER;

  /** For a fold: a first argument is evaluated in the loop, and is the key that its sink gets. */
  boolean keyed() default false;

  /**
   * For a keyed fold: so is a second argument, whose value its sink gets in place of the element.
   */
  boolean valued() default false;

  /** For a fold: whether the sinks of consecutive pieces of its input can be merged. */
  boolean merges() default true;
}
