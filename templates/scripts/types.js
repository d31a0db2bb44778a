// The data that pages hand to the scripts. render/internal/chart writes and documents it.

/**
 * @typedef {(number | null)[]} Values
 * @typedef {"lines" | "heat" | "bars" | "columns" | "boxes"} Kind
 * @typedef {"count" | "rate" | "percent" | "change" | "number"} Format
 * @typedef {"observed" | "excluded" | "smoothed" | "projected" | "earlier" | "scenario"} Role
 * @typedef {{value: string, label: string, group?: string, colour?: number, shade?: number}} Choice
 * @typedef {{name: string, label: string, options: Choice[]}} Switch
 * @typedef {{options: Choice[], lead?: string, leadLabel?: string, label?: string, shown?: string[], ordered?: boolean}} Picker
 * @typedef {{kind: "future" | "excluded" | "filled" | "event", from: number, to: number, label: string}} Mark
 * @typedef {{text: string, of?: string, key?: string}} Caution
 * @typedef {{measure?: string, sex?: string, ages?: string, standard?: string, years?: string, cautions?: Caution[], notes?: string[]}} About
 */

/**
 * @typedef {object} Series
 * @property {string} [key]
 * @property {string} [name]
 * @property {Role} [role]
 * @property {boolean} [dots]
 * @property {boolean} [sparse]
 * @property {number} [from]
 * @property {Values} values
 * @property {Values} [lower80]
 * @property {Values} [upper80]
 * @property {Values} [lower95]
 * @property {Values} [upper95]
 * @property {[number, number]} [start]
 * @property {number[]} [withheld]
 * @property {string[]} [texts]
 * @property {string[]} [ranges]
 * @property {number} [scenario]
 */

/**
 * @typedef {object} View
 * @property {string} key
 * @property {Kind} kind
 * @property {string} unit
 * @property {Format} format
 * @property {string} xLabel
 * @property {number[]} [x]
 * @property {string[]} [labels]
 * @property {string[]} [keys]
 * @property {Series[]} series
 * @property {Mark[]} [marks]
 * @property {{value: number, label: string}} [target]
 * @property {boolean} [free]
 * @property {boolean} [timeline]
 * @property {Role} [role]
 * @property {About} [about]
 */

/**
 * @typedef {object} Figure
 * @property {string} title
 * @property {string} [subject]
 * @property {string} [source]
 * @property {About} [about]
 * @property {Switch[]} [switches]
 * @property {View[]} views
 * @property {Picker} [picker]
 * @property {WhatIf} [whatIf]
 * @property {"linear" | "log"} [scale]
 */

/**
 * What the reader has chosen.
 * @typedef {{switches: string[], lead: string, shown: string[], log: boolean, table: boolean}} State
 */

/**
 * A series as it is drawn. Its colour is a CSS colour, and may name the theme's variables.
 * @typedef {Series & {label: string, fullName: string, colour: string, dash: number[] | null, width: number, banded: boolean}} Trace
 */

/**
 * A view as the reader's choices leave it. Positions are those of the view that are shown.
 * @typedef {{view: View, traces: Trace[], positions: number[], log: boolean}} Scene
 */

/**
 * Where a scene is drawn. Paint resolves a CSS colour there.
 * @typedef {{width: number, paint: (colour: string) => string}} Canvas
 * @typedef {{label: string, colour: string, shape: "line" | "dashed" | "dot" | "ring" | "area" | "zero", dash?: number[]}} LegendItem
 * @typedef {{option: import("echarts").EChartsOption, legend: LegendItem[]}} Drawing
 * @typedef {{grid: object[], xAxis: {axisLabel: object}[], yAxis: {axisLabel: object}[], tooltip: object}} Frame
 */
