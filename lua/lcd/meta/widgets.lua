---@meta
-- The options of the built-in widgets, as a program may give them.

---An option's value, or a function that gives it at each draw. False and nil leave the option unset.
---@alias lcd.ui.Live<T> T|false|fun(): (T|false|nil)

---A boolean, or a function whose result is taken as true or false.
---@alias lcd.ui.Condition boolean|fun(): any

---@alias lcd.ui.Text lcd.Text

---Wherever a widget is expected, you may also give text, or a function that returns a widget or text at each draw.
---@alias lcd.ui.Screen lcd.ui.Widget|lcd.ui.Text|fun(): (lcd.ui.Widget|lcd.ui.Text|false|nil)
---@alias lcd.ui.Child lcd.ui.Screen|false|nil

---@alias lcd.ui.Align "left"|"center"|"right"
---@alias lcd.ui.Valign "top"|"middle"|"bottom"

---A list of samples, oldest first. A sample may be text that a sensor printed, such as "21.5". A sample that cannot be
---read as a number leaves a gap.
---@alias lcd.ui.Samples (number|string|false|nil)[]

---The options that every widget accepts. Sizes are measured in characters on every kind of display. On a graphic
---display, they may be fractions such as 1.5.
---@class lcd.ui.Options
---@field width? lcd.ui.Live<number>
---@field height? lcd.ui.Live<number>
---@field grow? lcd.ui.Live<number> the widget's share of the spare room in a row or a column
---@field padding? lcd.ui.Live<number> free space on each side, in character widths
---@field visible? lcd.ui.Condition when false, the widget is hidden, uses no space and gets no keys
---@field blink? lcd.ui.Condition
---@field invert? lcd.ui.Condition graphic displays only
---@field id? string|number|false on one screen, widgets with the same id have the same state
---@field optional? lcd.ui.Live<boolean> the widget is left out if there is no room for it

---@class lcd.ui.AlignedOptions: lcd.ui.Options
---@field align? lcd.ui.Live<lcd.ui.Align>
---@field valign? lcd.ui.Live<lcd.ui.Valign>

---@class lcd.ui.LineOptions: lcd.ui.AlignedOptions
---@field [integer] lcd.ui.Child
---@field gap? lcd.ui.Live<number> the space between the children

---@class lcd.ui.FrameOptions: lcd.ui.LineOptions
---@field title? lcd.ui.Live<lcd.ui.Text>

---@class lcd.ui.PagesOptions: lcd.ui.Options
---@field [integer] lcd.ui.Child
---@field every? lcd.ui.Live<number> turns to the next page automatically after this many seconds
---@field page? lcd.ui.Live<integer> whenever this number changes, the widget turns to that page

---@class lcd.ui.ScrollOptions: lcd.ui.LineOptions
---@field every? lcd.ui.Live<number> scrolls by one line automatically after this many seconds
---@field follow? lcd.ui.Live<boolean> keeps the last line in view, except while the user has scrolled back

---@class lcd.ui.ColumnOptions
---@field width? number by default the width of the column's widest cell
---@field grow? number the column's share of the spare room
---@field optional? boolean the column is left out if there is no room for it
---@field align? lcd.ui.Align
---@field ellipsis? boolean text that does not fit is shortened, and ends in "…"

---@alias lcd.ui.Rows (lcd.ui.Child[]|false|nil)[]

---@class lcd.ui.TableOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<lcd.ui.Rows> the same as `rows`, given by position
---@field rows? lcd.ui.Live<lcd.ui.Rows> each row is a list of cells
---@field columns? lcd.ui.Live<lcd.ui.ColumnOptions[]>
---@field gap? lcd.ui.Live<number> the space between the columns; 1 by default

---@class lcd.ui.TextOptions: lcd.ui.AlignedOptions
---@field [1]? lcd.ui.Live<lcd.ui.Text> the same as `text`, given by position
---@field text? lcd.ui.Live<lcd.ui.Text>
---@field format? lcd.ui.Live<string> for string.format

---@class lcd.ui.FontOptions: lcd.ui.TextOptions
---@field font? lcd.ui.Live<lcd.Font> graphic displays only
---@field scale? lcd.ui.Live<integer> graphic displays only

---@class lcd.ui.LabelOptions: lcd.ui.FontOptions
---@field wrap? lcd.ui.Live<boolean>
---@field ellipsis? lcd.ui.Live<boolean> text that does not fit is shortened, and ends in "…"

---@class lcd.ui.MarqueeOptions: lcd.ui.FontOptions
---@field speed? lcd.ui.Live<number> characters a second; 3 by default

---@class lcd.ui.BigOptions: lcd.ui.TextOptions
---@field unit? lcd.ui.Live<lcd.ui.Text>

---@class lcd.ui.BarOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<number|string> the same as `value`, given by position
---@field value? lcd.ui.Live<number|string> a number, or text that a sensor printed, such as "21.5"
---@field min? lcd.ui.Live<number> 0 by default
---@field max? lcd.ui.Live<number> 1 by default
---@field vertical? lcd.ui.Live<boolean>
---@field track? lcd.ui.Live<boolean> on a character display, the bar's empty part is drawn too

---@class lcd.ui.SparklineOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<lcd.ui.Samples|string> the same as `values`, given by position
---@field values? lcd.ui.Live<lcd.ui.Samples|string> text in place of the list means that there are no samples
---@field min? lcd.ui.Live<number> the bottom of the scale; by default it is worked out from the samples
---@field max? lcd.ui.Live<number> the top of the scale; by default it is worked out from the samples

---@class lcd.ui.ChartOptions: lcd.ui.SparklineOptions
---@field dotted? lcd.ui.Live<lcd.ui.Samples|string> a second series on the same scale
---@field threshold? lcd.ui.Live<number|string> drawn as a dashed line
---@field format? lcd.ui.Live<string> the format of the scale's labels, as for string.format

---@class lcd.ui.ImageOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<lcd.Image|string> the same as `image`, given by position
---@field image? lcd.ui.Live<lcd.Image|string> an image, or a picture typed with # and .
---@field text? lcd.ui.Live<lcd.ui.Text> shown instead on displays that cannot show the image

---@class lcd.ui.SpinnerOptions: lcd.ui.Options
---@field [1]? lcd.ui.Condition the same as `active`, given by position
---@field active? lcd.ui.Condition the spinner is blank while this is false

---@class lcd.ui.CustomOptions: lcd.ui.Options
---@field [string|integer] any the further options that the widget's definition accepts
