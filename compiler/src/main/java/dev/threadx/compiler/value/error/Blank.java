package dev.threadx.compiler.value.error;

/**
 * Stands for a constant in a tree whose code is shared by calls with different constants.
 *
 * @param index where the constant is in the array that each call brings
 * @param type its class if that is a literal's, and otherwise {@code Object}
 * @param className keeps apart the code for different lambdas, without holding on to their classes
 */
public record Blank(int index, Class<?> type, String className) {}
