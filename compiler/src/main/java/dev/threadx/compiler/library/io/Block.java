package dev.threadx.compiler.library.io;

/** Whole rows of UTF-8 from an input. The bytes never change, so rows may point into them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Block(byte[] bytes, int start, int end, String name, long linesBefore) {}
