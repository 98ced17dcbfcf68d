export const SYSTEM_SCHEMA = "celesta";

/** The package in which Celesta expects the cursors of its own schema, whatever folder holds the file. */
export const SYSTEM_PACKAGE = "ru.curs.celesta.syscursors";

const OBJECT = "grainid VARCHAR(30) NOT NULL, tablename VARCHAR(30) NOT NULL";
const ENTRY = "entryno INT NOT NULL PRIMARY KEY, sessionid VARCHAR(250), userid VARCHAR(250)";

/** Celesta's own tables, with all that a view or a foreign key can depend on: names, types and primary keys. */
export const SYSTEM_TABLES = {
  path: "<Celesta's system schema>",
  text: `CREATE SCHEMA ${SYSTEM_SCHEMA} VERSION '1.15';
    CREATE TABLE grains (id VARCHAR(30) NOT NULL PRIMARY KEY, version TEXT, length INT, checksum TEXT, state INT,
      lastmodified DATETIME, message TEXT);
    CREATE TABLE tables (${OBJECT}, tabletype TEXT, orphaned BIT, PRIMARY KEY (grainid, tablename));
    CREATE TABLE roles (id VARCHAR(16) NOT NULL PRIMARY KEY, description TEXT);
    CREATE TABLE userroles (userid VARCHAR(250) NOT NULL, roleid VARCHAR(16) NOT NULL, PRIMARY KEY (userid, roleid));
    CREATE TABLE permissions (roleid VARCHAR(16) NOT NULL, ${OBJECT}, r BIT, i BIT, m BIT, d BIT,
      PRIMARY KEY (roleid, grainid, tablename));
    CREATE TABLE logsetup (${OBJECT}, i BIT, m BIT, d BIT, PRIMARY KEY (grainid, tablename));
    CREATE TABLE sequences (${OBJECT}, seqvalue INT, PRIMARY KEY (grainid, tablename));
    CREATE TABLE log (${ENTRY}, ${OBJECT}, entry_time DATETIME, action_type TEXT,
      pkvalue1 TEXT, pkvalue2 TEXT, pkvalue3 TEXT, oldvalues TEXT, newvalues TEXT);
    CREATE TABLE sessionlog (${ENTRY}, logintime DATETIME, logoutime DATETIME, timeout BIT, failedlogin BIT);
    CREATE TABLE calllog (${ENTRY}, procname TEXT, starttime DATETIME, duration INT);`,
};
