/** A group with this attribute is a list. */
export const LIST_ATTRIBUTE = '__conduit_list';

/** HDF5's classes of data types. */
export const TypeClass = { integer: 0, float: 1, string: 3, enumeration: 8 } as const;

/** Lets the library choose the versions of the file format. */
export const ANY_VERSION = -1;
