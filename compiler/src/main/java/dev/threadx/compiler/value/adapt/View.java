package dev.threadx.compiler.value.adapt;

/** What an adapted row reads as, where reading this by a key is the same as reading the row. */
public interface View {
  Object row();
}
