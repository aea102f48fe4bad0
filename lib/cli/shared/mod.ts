/**
 * Steps that several commands take.
 *
 * - reading.ts opens what a reading command names, and image_subject.ts does so for a file.
 * - all_segments.ts chooses the segments for `--all`.
 * - new_segment.ts prints the name of what `create` or `restore` has made.
 * - removing.ts puts off signals while `clean` or `rm` removes.
 *
 * @module
 */
