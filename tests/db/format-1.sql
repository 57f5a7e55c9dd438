-- A store of format 1. Never edit it: every later release must open it.
PRAGMA application_id = 1346458694; PRAGMA user_version = 1;
CREATE TABLE runs (
  id TEXT PRIMARY KEY,
  settings TEXT NOT NULL,
  progress TEXT NOT NULL,
  state TEXT NOT NULL,
  error TEXT,
  host TEXT NOT NULL,
  pid INTEGER NOT NULL,
  started_at INTEGER NOT NULL,
  updated_at INTEGER NOT NULL
) STRICT;

CREATE TABLE findings (
  id TEXT PRIMARY KEY,
  kind TEXT NOT NULL,
  title TEXT NOT NULL,
  test_case TEXT NOT NULL,
  compilers TEXT NOT NULL,
  found_at INTEGER NOT NULL,
  first_run TEXT,
  status TEXT NOT NULL DEFAULT 'new',
  link TEXT,
  duplicate_of TEXT,
  decided_at INTEGER NOT NULL DEFAULT 0,
  note TEXT NOT NULL DEFAULT '',
  noted_at INTEGER NOT NULL DEFAULT 0,
  signs TEXT NOT NULL,
  matrix TEXT NOT NULL,
  reproducer TEXT NOT NULL
) STRICT;

CREATE TABLE hits (
  finding_id TEXT NOT NULL REFERENCES findings,
  source TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (finding_id, source)
) STRICT, WITHOUT ROWID;

CREATE TABLE examples (
  finding_id TEXT NOT NULL REFERENCES findings,
  test_case TEXT NOT NULL,
  seed INTEGER,
  case_index INTEGER,
  PRIMARY KEY (finding_id, test_case)
) STRICT, WITHOUT ROWID;

CREATE TABLE undo (
  step INTEGER PRIMARY KEY,
  finding_id TEXT NOT NULL REFERENCES findings,
  decision TEXT NOT NULL
) STRICT;
INSERT INTO runs VALUES ('run-1', '{"seed":1,"cases":200,"seconds":null,"shard":{"index":0,"count":1},"rules":"auto","stages":["typecheck"],"sample":null,"generator":"0","compilers":[{"path":"swiftc","version":"6.0.3","fingerprint":"1:1"}]}', '{"cases":200,"seconds":9,"counters":{"verdict:accept":150},"history":[{"seconds":9,"cases":200,"megabytes":150}]}', 'finished', NULL, 'host', 1, 1000, 10000);
INSERT INTO findings VALUES ('734ce737', 'accepts-invalid', 'Accepts a label on a lone element that has none', '{"type":"Int","patterns":["(a: _)"],"statement":"switch","scope":"function","subject":"variable"}', '["6.0.3"]', 5000, 'run-1', 'confirmed', NULL, NULL, 20000, 'a note', 20000, '[{"kind":"accepts-invalid","rule":"one-element-tuple","symptom":"","needs":[],"compiler":"6.0.3"}]', '[{"compiler":"6.0.3","statement":"switch","scope":"function","result":"shows"}]', '{"kind":"accepts-invalid","rule":"one-element-tuple","symptom":"","title":"Accepts a label on a lone element that has none","case":{"type":"Int","patterns":["(a: _)"],"statement":"switch","scope":"function","subject":"variable"},"size":13,"stage":"typecheck","rules":"released","source":"func test(_ subject: Int) {\n  switch subject {\n  case (a: _): break\n  default: break\n  }\n}\n","flags":["-typecheck"],"compiler":"6.0.3","banner":"Swift version 6.0.3","output":"","expected":"An error.","actual":"It compiles.","seed":1,"index":7}');
INSERT INTO hits VALUES ('734ce737', 'run-1', 2);
INSERT INTO examples VALUES ('734ce737', '{"type":"Bool","patterns":["(w: true)"]}', 1, 7);
INSERT INTO undo VALUES (1, '734ce737', '{"status":"new","link":null,"duplicateOf":null,"decidedAt":0,"note":"","notedAt":0}');
