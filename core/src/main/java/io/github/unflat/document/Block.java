package io.github.unflat.document;

/** A part of a document. */
public sealed interface Block permits Table, Outline, Diagram, Plot, NoteBlock, Section {}
