CREATE TABLE stock (item varchar(40) PRIMARY KEY, price decimal(8, 2) NOT NULL);
CREATE TABLE sales (item varchar(40) NOT NULL, price decimal(8, 2) NOT NULL);
INSERT INTO stock VALUES ('kettle', 24.50);
