-- The kernel's name for each key code, as in linux/input-event-codes.h, in lower case and without "KEY_".

-- The names are in the order of their codes, starting at 1. "@200" means that the next name has code 200, and "f1..3"
-- is short for "f1 f2 f3".
local NAMES = [[
esc 1..9 0 minus equal backspace tab q w e r t y u i o p leftbrace rightbrace enter leftctrl a s d f g h j k l
semicolon apostrophe grave leftshift backslash z x c v b n m comma dot slash rightshift kpasterisk leftalt space
capslock f1..10 numlock scrolllock kp7..9 kpminus kp4..6 kpplus kp1..3 kp0 kpdot @85 zenkakuhankaku 102nd f11 f12 ro
katakana hiragana henkan katakanahiragana muhenkan kpjpcomma kpenter rightctrl kpslash sysrq rightalt linefeed home
up pageup left right end down pagedown insert delete macro mute volumedown volumeup power kpequal kpplusminus pause
scale kpcomma hangeul hanja yen leftmeta rightmeta compose stop again props undo front copy open paste find cut help
menu calc setup sleep wakeup file sendfile deletefile xfer prog1 prog2 www msdos coffee rotate_display cyclewindows
mail bookmarks computer back forward closecd ejectcd ejectclosecd nextsong playpause previoussong stopcd record
rewind phone iso config homepage refresh exit move edit scrollup scrolldown kpleftparen kprightparen new redo
f13..24 @200 playcd pausecd prog3 prog4 all_applications suspend close play fastforward bassboost print hp camera
sound question email chat search connect finance sport shop alterase cancel brightnessdown brightnessup media
switchvideomode kbdillumtoggle kbdillumdown kbdillumup send reply forwardmail save documents battery bluetooth wlan
uwb unknown video_next video_prev brightness_cycle brightness_auto display_off wwan rfkill micmute @256 btn_0..9
@272 btn_left btn_right btn_middle btn_side btn_extra btn_forward btn_back btn_task @288 btn_trigger btn_thumb
btn_thumb2 btn_top btn_top2 btn_pinkie btn_base btn_base2..6 @303 btn_dead btn_south btn_east btn_c btn_north
btn_west btn_z btn_tl btn_tr btn_tl2 btn_tr2 btn_select btn_start btn_mode btn_thumbl btn_thumbr @320 btn_tool_pen
btn_tool_rubber btn_tool_brush btn_tool_pencil btn_tool_airbrush btn_tool_finger btn_tool_mouse btn_tool_lens
btn_tool_quinttap btn_stylus3 btn_touch btn_stylus btn_stylus2 btn_tool_doubletap btn_tool_tripletap
btn_tool_quadtap btn_gear_down btn_gear_up @352 ok select goto clear power2 option info time vendor archive program
channel favorites epg pvr mhp language title subtitle angle full_screen mode keyboard aspect_ratio pc tv tv2 vcr
vcr2 sat sat2 cd tape radio tuner player text dvd aux mp3 audio video directory list memo calendar red green yellow
blue channelup channeldown first last ab next restart slow shuffle break previous digits teen twen videophone games
zoomin zoomout zoomreset wordprocessor editor spreadsheet graphicseditor presentation database news voicemail
addressbook messenger displaytoggle spellcheck logoff dollar euro frameback frameforward context_menu media_repeat
10channelsup 10channelsdown images @444 notification_center pickup_phone hangup_phone link_phone del_eol del_eos
ins_line del_line @464 fn fn_esc fn_f1..12 fn_1 fn_2 fn_d fn_e fn_f fn_s fn_b fn_right_shift @497 brl_dot1..10 @512
numeric_0..9 numeric_star numeric_pound numeric_a numeric_b numeric_c numeric_d camera_focus wps_button
touchpad_toggle touchpad_on touchpad_off camera_zoomin camera_zoomout camera_up camera_down camera_left camera_right
attendant_on attendant_off attendant_toggle lights_toggle @544 btn_dpad_up btn_dpad_down btn_dpad_left
btn_dpad_right @560 als_toggle rotate_lock_toggle refresh_rate_toggle @576 buttonconfig taskmanager journal
controlpanel appselect screensaver voicecommand assistant kbd_layout_next emoji_picker dictate @592 brightness_min
brightness_max @608 kbdinputassist_prev kbdinputassist_next kbdinputassist_prevgroup kbdinputassist_nextgroup
kbdinputassist_accept kbdinputassist_cancel right_up right_down left_up left_down root_menu media_top_menu
numeric_11 numeric_12 audio_desc 3d_mode next_favorite stop_record pause_record vod unmute fastreverse slowreverse
data onscreen_keyboard privacy_screen_toggle selective_screenshot next_element previous_element
autopilot_engage_toggle mark_waypoint sos nav_chart fishing_chart single_range_radar dual_range_radar radar_overlay
traditional_sonar clearvu_sonar sidevu_sonar nav_info brightness_menu @656 macro1..30 @688 macro_record_start
macro_record_stop macro_preset_cycle macro_preset1..3 @696 kbd_lcd_menu1..5 @704 btn_trigger_happy1..40
]]

local names, code = {}, 1 ---@type table<integer, string>, integer
for word in NAMES:gmatch "%S+" do
  local stem, first, last = word:match "^(.-)(%d+)%.%.(%d+)$"
  if word:find "^@" then
    code = tonumber(word:sub(2), 10)
  else
    for number = tonumber(first) or 1, tonumber(last) or 1 do
      names[code], code = stem and stem .. number or word, code + 1
    end
  end
end

return names
