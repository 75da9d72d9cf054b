package dev.threadx.compiler.library.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks routines that have no effect, and give the same for the same scalars. On a class it holds
 * for all its routines.
 */
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target({ElementType.TYPE, ElementType.METHOD})
public @interface Pure {
  /** Whether it takes long enough that remembering its result pays. */
  boolean slow() default false;
}
