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
---@field done? string|false replaces "OK" in the text editor's wheel of characters, and under a dialog's text
---@field delete? string|false replaces "Del" in the text editor's wheel of characters
---@field empty? string|false shown for a list without entries
---@field invalid? string|false shown when `check` refuses a value and gives no message

---@class lcd.menu.Options: lcd.ui.Options
---@field [integer] lcd.menu.Item|false|nil
---@field title? lcd.ui.Live<lcd.ui.Text>
---@field wrap? boolean the focus wraps round from the last row to the first, and from the first to the last
---@field home? lcd.ui.Screen|false a screen that is shown while the menu is closed; `select` opens the menu
---@field idle? lcd.ui.Live<number> after this many seconds without a key, the menu goes to `home` or its first item
---@field on_change? false|fun(value: lcd.menu.Value, key?: string): any called after the item's own `on_change`
---@field words? lcd.ui.Live<lcd.menu.Words> replacements for words such as "Back"; they override the loop's `words`

---@class lcd.menu.Conditions
---@field visible? lcd.ui.Condition
---@field enabled? lcd.ui.Condition when false, the item is shown in parentheses and cannot be opened

---@class lcd.menu.CommonOptions: lcd.menu.Conditions
---@field words? lcd.ui.Live<lcd.menu.Words> replacements for words such as "OK", when loop:ask shows the item alone

---@class lcd.menu.SubmenuOptions: lcd.menu.CommonOptions
---@field [integer] lcd.menu.Label|lcd.menu.Item|false|nil the label, and then the items
---@field detail? lcd.menu.Label|false text that is shown at the right of the item's row

---@class lcd.menu.ItemOptions: lcd.menu.CommonOptions
---@field [1] lcd.menu.Label

---@class lcd.menu.ActionOptions: lcd.menu.ItemOptions
---@field run fun(menu: lcd.menu.Menu): any
---@field detail? lcd.menu.Label|false text that is shown at the right of the item's row

---@class lcd.menu.ConfirmOptions: lcd.menu.ItemOptions
---@field run? fun(menu: lcd.menu.Menu): any called once the user has said yes; required, except in loop:ask
---@field detail? lcd.menu.Label|false text that is shown at the right of the item's row

---An entry is whatever the program has put in its list.
---@alias lcd.menu.Entry any

---@class lcd.menu.ListOptions: lcd.menu.ItemOptions
---@field items lcd.menu.Entry[]|fun(): (lcd.menu.Entry[]|false|nil) a function is called at each key and draw
---@field text? fun(entry: lcd.menu.Entry): (lcd.ui.Text|false|nil) the row's label; `tostring` by default
---@field detail? fun(entry: lcd.menu.Entry): (lcd.ui.Text|false|nil) text that is shown at the right of the row
---@field children? fun(entry: lcd.menu.Entry): (lcd.menu.Entry[]|false|nil) a folder's entries; else nil
---@field run? fun(entry: lcd.menu.Entry, index: integer, menu: lcd.menu.Menu): any

---@class lcd.menu.ValueOptions: lcd.menu.ItemOptions
---@field value? lcd.ui.Text|boolean|fun(): (lcd.ui.Text|boolean|nil)
---@field format? string for string.format
---@field unit? string
---@field text? fun(value: any): (lcd.ui.Text|false|nil) returns the text to show for the value

---@class lcd.menu.SettingOptions: lcd.menu.ItemOptions
---@field key? string the value's name in `m.values` and in the settings file
---@field check? fun(value: any): any, lcd.ui.Text? to refuse a value, return false and a message

---@class lcd.menu.ToggleOptions: lcd.menu.SettingOptions
---@field value? boolean the default
---@field on_change? fun(value: boolean, key?: string): any
---@field text? fun(value: boolean): (lcd.ui.Text|false|nil) returns the text to show for the value

---@class lcd.menu.NumberOptions: lcd.menu.SettingOptions
---@field value? number the default
---@field min? number|fun(): (number|false|nil)
---@field max? number|fun(): (number|false|nil)
---@field step? number 1 by default
---@field unit? string
---@field format? string for string.format
---@field wrap? boolean a step past `max` goes to `min`, and the other way round
---@field accelerate? boolean turning the knob fast, or holding a key, makes larger steps
---@field on_change? fun(value: number, key?: string): any
---@field on_edit? fun(value: number, key?: string): any called at each step of an edit. If the
---edit is cancelled, it is called with the old value.
---@field text? fun(value: number): (lcd.ui.Text|false|nil) returns the text to show for the value

---One entry of a choice's `options`. It is a string or a number, whichever the program put there.
---@alias lcd.menu.Chosen any

---@class lcd.menu.ChoiceOptions: lcd.menu.SettingOptions
---@field options (string|number|false)[]|fun(): ((string|number|false)[]|false|nil)
---@field value? string|number the default; if this is left out, the first option is the default
---@field wrap? boolean the last option is followed by the first
---@field on_change? fun(value: lcd.menu.Chosen, key?: string): any
---@field on_edit? fun(value: lcd.menu.Chosen, key?: string): any called at each step of an edit. If the
---edit is cancelled, it is called with the old value.
---@field text? fun(value: lcd.menu.Chosen): (lcd.ui.Text|false|nil) returns the text to show for the value

---The options of an item that edits a time, a date or an address.
---@class lcd.menu.StringOptions: lcd.menu.SettingOptions
---@field value? string|osdate the default
---@field accelerate? boolean turning the knob fast, or holding a key, makes larger steps
---@field on_change? fun(value: string, key?: string): any
---@field on_edit? fun(value: string, key?: string): any called at each step of an edit. If the
---edit is cancelled, it is called with the old value.
---@field text? fun(value: string): (lcd.ui.Text|false|nil) returns the text to show for the value

---@class lcd.menu.TextOptions: lcd.menu.StringOptions
---@field length? integer the greatest number of characters; 32 by default
---@field characters? string the only characters that the user can enter
---@field secret? boolean the text is shown as asterisks
