package dev.threadx.compiler.library.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks a routine that first parses its second argument, a text, and also takes it parsed. The
 * value names the class whose static {@code prepare} does that, and gives back what it cannot
 * parse.
 */
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.METHOD)
public @interface Prepares {
  Class<?> value();
}
