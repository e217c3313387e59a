exports.default = function old() {};
