export interface Database { public: { Enums: { state: 'a' } } }
