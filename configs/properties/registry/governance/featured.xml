<book><title>An Atlas of Tides</title><year>1931</year></book>
