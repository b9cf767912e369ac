// The shapes of what the server sends. Lengths are in the file's units and coordinates.

/** @typedef {[number, number]} Point */
/** @typedef {(string | number)[]} Path */
/** @typedef {Record<string, any>} Tables The tables of a project file. Never changed in place. */
/** @typedef {"english" | "metric"} Units */
/** @typedef {{message: string, path: string | null, code?: string}} Problem */

/**
 * @typedef {object} Key
 * @property {string} meaning
 * @property {"number" | "point" | "points" | "text" | "flag" | "table" | "tables"} kind
 * @property {Record<Units, string>} unit
 * @property {string[]} choices
 * @property {boolean} required
 * @property {Schema} part
 */
/** @typedef {{named: boolean, keys: Record<string, Key>}} Schema */

/** @typedef {{level: number, force: number, control: string, crossing: number | null}} NailForce */
/** @typedef {{fs: number | null, surface: Point[], nails: NailForce[]}} Slip */

/**
 * @typedef {object} Nail
 * @property {number} row Its place in the file.
 * @property {number} level
 * @property {Point} head
 * @property {Point} bond_from
 * @property {Point} tip
 * @property {number} length
 * @property {number} spacing
 */

/**
 * @typedef {object} Layer
 * @property {string} soil
 * @property {number} colour
 * @property {Point[] | null} top
 * @property {Point[] | null} outline
 * @property {Point[] | null} water
 */

/** @typedef {{base: Point[], is_line: boolean, size: string}} Load */

/**
 * @typedef {object} Scene
 * @property {Tables} values The project with this section alone, in plain numbers.
 * @property {number} direction 1 if offsets grow into the ground, else -1.
 * @property {number} height
 * @property {Point[][]} faces
 * @property {number[]} nailed
 * @property {Point[]} ground
 * @property {Layer[]} layers
 * @property {Point[] | null} water
 * @property {boolean} drained
 * @property {Load[]} loads
 * @property {Record<string, {loads: Load[], water: Point[] | null}>} cases What each named case adds.
 * @property {{name: string, outline: Point[]}[]} zones
 * @property {Nail[]} nails
 * @property {Slip} wedge
 * @property {number} required
 * @property {boolean} earthquake
 * @property {number} drilled_length
 * @property {number | null} cost
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Mechanism
 * @property {number | null} fs
 * @property {{from: Point, to: Point}[]} [lines]
 * @property {{outline: Point[], velocity: Point}[]} [blocks]
 */

/** @typedef {"pass" | "marginal" | "not proved" | "fail"} Verdict */

/**
 * @typedef {object} Case
 * @property {string} case
 * @property {string} name Without the combination.
 * @property {number | null} governing_fs
 * @property {number | null} proved_fs
 * @property {string} governing_method
 * @property {Verdict} verdict
 * @property {{assumptions: string[]}} proof
 * @property {number} required
 * @property {boolean} passed
 * @property {string} description
 * @property {string} remedy
 * @property {Slip | null} slip
 * @property {Mechanism} limit_analysis
 */

/**
 * @typedef {object} Check
 * @property {string} name
 * @property {number | null} factor
 * @property {number | null} proved_fs
 * @property {Verdict} verdict
 * @property {number} required
 * @property {boolean} passed
 * @property {boolean} advisory
 * @property {string} clause
 * @property {string} part
 */

/**
 * @typedef {object} Judgement The verdict on the whole wall.
 * @property {boolean} passed
 * @property {Verdict} verdict
 * @property {string} headline
 * @property {string[]} findings
 * @property {string[]} warnings
 * @property {string[]} not_checked
 */

/** @typedef {Judgement & {cases: Case[], checks: Check[]}} Checklist As `snailpy checklist --json` prints it. */

/**
 * @typedef {object} FactorMap
 * @property {number[]} lengths
 * @property {number[]} spacings
 * @property {(number | null)[][]} fs For each spacing, at each length.
 * @property {(number | null)[][]} margins The least F over its target, likewise.
 * @property {{case: string, required: number, lines: Point[][]}[]} targets
 */

/**
 * @typedef {object} Comparison As `snailpy compare --json` prints it.
 * @property {string} verdict
 * @property {string[]} explanation
 * @property {number | null} printed_fs
 * @property {{node: number, printed_fs: number | null, layered_fs: number | null,
 *   crossing_fs: number | null, same_surface: boolean | null}[]} nodes
 */

/**
 * @typedef {object} Job What was opened, with the edits made to it since.
 * @property {string} original The server's name for the bytes that were opened.
 * @property {string} name
 * @property {Tables} tables
 * @property {string} text The project file that it came from, if it did.
 * @property {"project" | "deck" | null} savesAs
 * @property {string[]} notes
 * @property {Comparison | null} comparison
 * @property {{name: string, data: string}[] | null} readings Of each pull-out test.
 */

export {};
