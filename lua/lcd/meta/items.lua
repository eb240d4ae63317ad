---@meta
-- The options of a menu and of its items, as a program may give them. What `run`, `on_change` and `on_edit` return
-- is ignored.

---@alias lcd.menu.Value boolean|number|string
---@alias lcd.menu.Label lcd.ui.Text|fun(): (lcd.ui.Text|false|nil)

---@class lcd.menu.Words
---@field back? string|false
---@field on? string|false
---@field off? string|false
---@field yes? string|false
---@field no? string|false
---@field done? string|false "OK", on the wheel of characters and under a dialog's text
---@field delete? string|false "Del" on that wheel
---@field empty? string|false for a list without entries
---@field invalid? string|false when `check` refuses a value and gives no message

---@class lcd.menu.Options: lcd.ui.Options
---@field [integer] lcd.menu.Item|false|nil
---@field title? lcd.ui.Live<lcd.ui.Text>
---@field wrap? boolean the cursor goes round at the ends of a list
---@field home? lcd.ui.Screen|false shown until `select` opens the menu
---@field idle? lcd.ui.Live<number> seconds without a key, after which it returns home
---@field on_change? false|fun(value: lcd.menu.Value, key?: string): any called after the item's own
---@field words? lcd.ui.Live<lcd.menu.Words> in place of the loop's, and the English ones

---@class lcd.menu.Conditions
---@field visible? lcd.ui.Condition
---@field enabled? lcd.ui.Condition when false, it shows in parentheses and cannot be opened

---@class lcd.menu.CommonOptions: lcd.menu.Conditions
---@field words? lcd.ui.Live<lcd.menu.Words> for when loop:ask shows the item alone

---@class lcd.menu.SubmenuOptions: lcd.menu.CommonOptions
---@field [integer] lcd.menu.Label|lcd.menu.Item|false|nil the label, and then the items
---@field detail? lcd.menu.Label|false for the right of its row

---@class lcd.menu.ItemOptions: lcd.menu.CommonOptions
---@field [1] lcd.menu.Label

---@class lcd.menu.ActionOptions: lcd.menu.ItemOptions
---@field run fun(menu: lcd.menu.Menu): any
---@field detail? lcd.menu.Label|false for the right of its row

---@class lcd.menu.ConfirmOptions: lcd.menu.ItemOptions
---@field run? fun(menu: lcd.menu.Menu): any called once the user has said yes; only loop:ask can do without it
---@field detail? lcd.menu.Label|false for the right of its row

---An entry is whatever the program has put in its list.
---@alias lcd.menu.Entry any

---@class lcd.menu.ListOptions: lcd.menu.ItemOptions
---@field items lcd.menu.Entry[]|fun(): (lcd.menu.Entry[]|false|nil) read at each key and draw
---@field text? fun(entry: lcd.menu.Entry): (lcd.ui.Text|false|nil) the row's label; `tostring` by default
---@field detail? fun(entry: lcd.menu.Entry): (lcd.ui.Text|false|nil) for the right of the row
---@field children? fun(entry: lcd.menu.Entry): (lcd.menu.Entry[]|false|nil) the entries inside it, if it is a folder
---@field run? fun(entry: lcd.menu.Entry, index: integer, menu: lcd.menu.Menu): any

---@class lcd.menu.ValueOptions: lcd.menu.ItemOptions
---@field value? lcd.ui.Text|boolean|fun(): (lcd.ui.Text|boolean|nil)
---@field format? string for string.format
---@field unit? string
---@field text? fun(value: any): (lcd.ui.Text|false|nil) its own wording for what `value` gave

---@class lcd.menu.SettingOptions: lcd.menu.ItemOptions
---@field key? string its name in `m.values` and in the settings file
---@field check? fun(value: any): any, lcd.ui.Text? gives false and a message to refuse a value

---@class lcd.menu.ToggleOptions: lcd.menu.SettingOptions
---@field value? boolean the default
---@field on_change? fun(value: boolean, key?: string): any
---@field text? fun(value: boolean): (lcd.ui.Text|false|nil) the value's own wording

---@class lcd.menu.NumberOptions: lcd.menu.SettingOptions
---@field value? number the default
---@field min? number|fun(): (number|false|nil)
---@field max? number|fun(): (number|false|nil)
---@field step? number 1 by default
---@field unit? string
---@field format? string for string.format
---@field wrap? boolean a step past one limit goes to the other
---@field accelerate? boolean a fast knob or a held key goes further
---@field on_change? fun(value: number, key?: string): any
---@field on_edit? fun(value: number, key?: string): any gets each step of an edit, and the old value if that is dropped
---@field text? fun(value: number): (lcd.ui.Text|false|nil) the value's own wording

---One of a choice's own options, which are strings or numbers as the program likes.
---@alias lcd.menu.Chosen any

---@class lcd.menu.ChoiceOptions: lcd.menu.SettingOptions
---@field options (string|number|false)[]|fun(): ((string|number|false)[]|false|nil)
---@field value? string|number the default, if that is not the first option
---@field wrap? boolean the last option is followed by the first
---@field on_change? fun(value: lcd.menu.Chosen, key?: string): any
---@field on_edit? fun(value: lcd.menu.Chosen, key?: string): any gets each step of an edit, and the old value if that is dropped
---@field text? fun(value: lcd.menu.Chosen): (lcd.ui.Text|false|nil) the value's own wording

---Of a time, a date or an address.
---@class lcd.menu.StringOptions: lcd.menu.SettingOptions
---@field value? string|osdate the default
---@field accelerate? boolean a fast knob or a held key goes further
---@field on_change? fun(value: string, key?: string): any
---@field on_edit? fun(value: string, key?: string): any gets each step of an edit, and the old value if that is dropped
---@field text? fun(value: string): (lcd.ui.Text|false|nil) the value's own wording

---@class lcd.menu.TextOptions: lcd.menu.StringOptions
---@field length? integer the most characters; 32 by default
---@field characters? string the only ones that the user can enter
---@field secret? boolean it shows as *
