package io.github.unflat.document;

import io.github.unflat.Note;

/** A note, at its place in a document. */
public record NoteBlock(Note note) implements Block {}
