package dev.threadx.compiler.library.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a routine that needs no budget, so long as its {@code Object} parameters get only small
 * scalars: it then takes constant time, and builds nothing large.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Light {}
