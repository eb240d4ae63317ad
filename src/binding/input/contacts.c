/* GPIO lines for buttons, encoders and keypads. */
#include "bus/contacts.h"

#include <limits.h>

#include "binding/parts.h"

#define CONTACTS "lcd.core.Contacts"

static struct lcd_contacts *check_contacts(lua_State *L) {
    struct lcd_contacts **contacts = luaL_checkudata(L, 1, CONTACTS);
    luaL_argcheck(L, *contacts, 1, "the lines are closed");
    return *contacts;
}

static int contacts_open(lua_State *L) {
    luaL_checktype(L, 3, LUA_TTABLE);
    struct lcd_contacts_config config = {
        .chip = lcd_check_path(L, 1),
        .consumer = lcd_check_path(L, 2),
        .active_low = lcd_field_flag(L, 3, "active_low"),
        .biased = lcd_field_flag(L, 3, "biased"),
        .edges = lcd_field_flag(L, 3, "edges"),
        .driven = lcd_field_flag(L, 3, "driven"),
    };
    int count = lua_gettop(L) - 3;
    luaL_argcheck(L, count >= 1 && count <= LCD_CONTACTS_MAX, 4, "too few or too many lines");
    for (int i = 0; i < count; i++)
        config.offsets[config.count++] = (unsigned)lcd_check_range(L, 4 + i, 0, INT_MAX);
    struct lcd_contacts **contacts = lcd_new_object(L, CONTACTS, sizeof(struct lcd_contacts *));
    *contacts = lcd_contacts_open(&config);
    return *contacts ? 1 : luaL_fileresult(L, false, config.chip);
}

static int contacts_close(lua_State *L) {
    struct lcd_contacts **contacts = luaL_checkudata(L, 1, CONTACTS);
    if (*contacts)
        lcd_contacts_close(*contacts);
    *contacts = NULL;
    return 0;
}

static int contacts_get(lua_State *L) {
    uint32_t active = 0;
    if (!lcd_contacts_get(check_contacts(L), &active))
        return luaL_fileresult(L, false, NULL);
    lua_pushinteger(L, active);
    return 1;
}

static int contacts_set(lua_State *L) {
    uint32_t active = (uint32_t)luaL_checkinteger(L, 2);
    return luaL_fileresult(L, lcd_contacts_set(check_contacts(L), active), NULL);
}

static int contacts_edges(lua_State *L) {
    struct lcd_edge edges[LCD_EDGES_MAX];
    int count = lcd_contacts_edges(check_contacts(L), edges);
    if (count < 0)
        return luaL_fileresult(L, false, NULL);
    lua_createtable(L, count, 0);
    for (int i = 0; i < count; i++) {
        lua_createtable(L, 0, 3);
        lcd_set_integer(L, "line", edges[i].line + 1);
        lcd_set_flag(L, "active", edges[i].active);
        lua_pushnumber(L, (lua_Number)edges[i].time / LCD_SECOND);
        lua_setfield(L, -2, "time");
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int contacts_descriptors(lua_State *L) {
    int descriptors[LCD_CONTACTS_MAX];
    unsigned count = lcd_contacts_descriptors(check_contacts(L), descriptors);
    lua_newtable(L);
    for (unsigned i = 0; i < count; i++) {
        lua_pushinteger(L, descriptors[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

void lcd_bind_contacts(lua_State *L) {
    static const luaL_Reg methods[] = {
        {"get", contacts_get},
        {"set", contacts_set},
        {"edges", contacts_edges},
        {"descriptors", contacts_descriptors},
        {NULL, NULL},
    };
    lcd_define_type(L, CONTACTS, methods, contacts_close);
    lua_pushcfunction(L, contacts_open);
    lua_setfield(L, -2, "contacts");
}
