/** {@code logbook:NAME}: a target that enters each message once in a SQLite file. */
@NullMarked
package example.logbook;

import org.jspecify.annotations.NullMarked;
