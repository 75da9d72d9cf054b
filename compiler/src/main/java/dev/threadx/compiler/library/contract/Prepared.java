package dev.threadx.compiler.library.contract;

/** A text that has been parsed, as {@link Prepares} describes. It stands for a constant. */
public interface Prepared {}
