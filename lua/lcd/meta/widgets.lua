---@meta
-- The options of the built-in widgets, as a program may give them.

---An option's value, or a function that gives it at each draw. False and nil leave the option unset.
---@alias lcd.ui.Live<T> T|false|fun(): (T|false|nil)

---A boolean, or a function whose result is taken as true or false.
---@alias lcd.ui.Condition boolean|fun(): any

---A number is shown as text too. `osdate` is here only because editors cannot tell that os.date gives a string.
---@alias lcd.ui.Text string|number|osdate

---Wherever a widget goes, text will do too, or a function that gives either at each draw.
---@alias lcd.ui.Screen lcd.ui.Widget|lcd.ui.Text|fun(): (lcd.ui.Widget|lcd.ui.Text|false|nil)
---@alias lcd.ui.Child lcd.ui.Screen|false|nil

---@alias lcd.ui.Align "left"|"center"|"right"
---@alias lcd.ui.Valign "top"|"middle"|"bottom"

---Oldest first. A sample may be a sensor's line, and one that is no number leaves a gap.
---@alias lcd.ui.Samples (number|string|false|nil)[]

---What every widget takes. Sizes are in characters on every display. A graphic one honours fractions.
---@class lcd.ui.Options
---@field width? lcd.ui.Live<number>
---@field height? lcd.ui.Live<number>
---@field grow? lcd.ui.Live<number> its share of the spare room in a row or a column
---@field padding? lcd.ui.Live<number> free space on each side, in character widths
---@field visible? lcd.ui.Condition when false, it takes no room and no keys
---@field blink? lcd.ui.Condition
---@field invert? lcd.ui.Condition graphic displays only
---@field id? string|number|false on one screen, widgets with the same id have the same state
---@field optional? lcd.ui.Live<boolean> left out where there is no room for it

---@class lcd.ui.AlignedOptions: lcd.ui.Options
---@field align? lcd.ui.Live<lcd.ui.Align>
---@field valign? lcd.ui.Live<lcd.ui.Valign>

---@class lcd.ui.LineOptions: lcd.ui.AlignedOptions
---@field [integer] lcd.ui.Child
---@field gap? lcd.ui.Live<number> between the children

---@class lcd.ui.FrameOptions: lcd.ui.LineOptions
---@field title? lcd.ui.Live<lcd.ui.Text>

---@class lcd.ui.PagesOptions: lcd.ui.Options
---@field [integer] lcd.ui.Child
---@field every? lcd.ui.Live<number> seconds until it turns by itself
---@field page? lcd.ui.Live<integer> it turns to that page whenever the number changes

---@class lcd.ui.ScrollOptions: lcd.ui.LineOptions
---@field every? lcd.ui.Live<number> seconds until it moves a line by itself
---@field follow? lcd.ui.Live<boolean> it stays at its end, except while the user has scrolled back

---@class lcd.ui.ColumnOptions
---@field width? number by default that of its widest cell
---@field grow? number its share of the spare room
---@field optional? boolean left out where there is no room for it
---@field align? lcd.ui.Align
---@field ellipsis? boolean text that is cut ends in one

---@alias lcd.ui.Rows (lcd.ui.Child[]|false|nil)[]

---@class lcd.ui.TableOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<lcd.ui.Rows> `rows` without its name
---@field rows? lcd.ui.Live<lcd.ui.Rows> each a list of cells
---@field columns? lcd.ui.Live<lcd.ui.ColumnOptions[]>
---@field gap? lcd.ui.Live<number> between the columns; 1 by default

---@class lcd.ui.TextOptions: lcd.ui.AlignedOptions
---@field [1]? lcd.ui.Live<lcd.ui.Text> `text` without its name
---@field text? lcd.ui.Live<lcd.ui.Text>
---@field format? lcd.ui.Live<string> for string.format

---@class lcd.ui.FontOptions: lcd.ui.TextOptions
---@field font? lcd.ui.Live<lcd.Font> graphic displays only
---@field scale? lcd.ui.Live<integer> graphic displays only

---@class lcd.ui.LabelOptions: lcd.ui.FontOptions
---@field wrap? lcd.ui.Live<boolean>
---@field ellipsis? lcd.ui.Live<boolean> text that is cut ends in one

---@class lcd.ui.MarqueeOptions: lcd.ui.FontOptions
---@field speed? lcd.ui.Live<number> characters a second; 3 by default

---@class lcd.ui.BigOptions: lcd.ui.TextOptions
---@field unit? lcd.ui.Live<lcd.ui.Text>

---@class lcd.ui.BarOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<number|string> `value` without its name
---@field value? lcd.ui.Live<number|string> a number, or a sensor's line
---@field min? lcd.ui.Live<number> 0 by default
---@field max? lcd.ui.Live<number> 1 by default
---@field vertical? lcd.ui.Live<boolean>
---@field track? lcd.ui.Live<boolean> a character display shows the empty part too

---@class lcd.ui.SparklineOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<lcd.ui.Samples|string> `values` without its name
---@field values? lcd.ui.Live<lcd.ui.Samples|string> text in place of the list means that there are no samples
---@field min? lcd.ui.Live<number> by default it follows the samples
---@field max? lcd.ui.Live<number> likewise

---@class lcd.ui.ChartOptions: lcd.ui.SparklineOptions
---@field dotted? lcd.ui.Live<lcd.ui.Samples|string> a second series on the same scale
---@field threshold? lcd.ui.Live<number|string> drawn as a dashed line
---@field format? lcd.ui.Live<string> of the scale's labels, for string.format

---@class lcd.ui.ImageOptions: lcd.ui.Options
---@field [1]? lcd.ui.Live<lcd.Image|string> `image` without its name
---@field image? lcd.ui.Live<lcd.Image|string> an image, or a picture typed with # and .
---@field text? lcd.ui.Live<lcd.ui.Text> for displays that cannot show it

---@class lcd.ui.SpinnerOptions: lcd.ui.Options
---@field [1]? lcd.ui.Condition `active` without its name
---@field active? lcd.ui.Condition it is blank while this is false

---@class lcd.ui.CustomOptions: lcd.ui.Options
---@field [string|integer] any those that its definition gives it
