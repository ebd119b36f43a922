//! The property names that TypeScript declarations declare.
//!
//! The walk keeps its own list of what is left to read, so that no depth of nesting can use up the stack.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::ecma::ast::*;

#[derive(Default)]
pub struct DeclaredNames {
    /// The module names that the items read so far import.
    pub imports: Vec<String>,
    names: FxHashSet<String>,
    /// What is used as a set of keys, as in `Record<Keys, number>`, `[K in Keys]` or `[KEY]: number`.
    used_as_keys: Keys,
    /// By name: type aliases, constants, enums and renamed imports, for when they turn out to be used as keys.
    aliases: FxHashMap<String, Keys>,
}

/// Strings, and the names of types or constants that stand for more.
#[derive(Default)]
struct Keys {
    strings: Vec<String>,
    references: Vec<String>,
}

enum Node<'a> {
    Item(&'a ModuleItem),
    Decl(&'a Decl),
    Namespace(&'a TsNamespaceBody),
    Type(&'a TsType),
    Pattern(&'a Pat),
}

struct Reader<'a> {
    found: &'a mut DeclaredNames,
    waiting: Vec<Node<'a>>,
}

impl DeclaredNames {
    /// The item may be very deep, so this does not recurse.
    pub(super) fn read(&mut self, item: &ModuleItem) {
        let mut reader = Reader { found: self, waiting: vec![Node::Item(item)] };
        while let Some(node) = reader.waiting.pop() {
            match node {
                Node::Item(ModuleItem::ModuleDecl(decl)) => reader.module_decl(decl),
                Node::Item(ModuleItem::Stmt(Stmt::Decl(decl))) | Node::Decl(decl) => reader.decl(decl),
                Node::Item(ModuleItem::Stmt(_)) => {}
                Node::Namespace(body) => reader.namespace(body),
                Node::Type(ty) => reader.ty(ty),
                Node::Pattern(pattern) => reader.pattern(pattern),
            }
        }
    }

    pub fn finish(mut self) -> FxHashSet<String> {
        let mut waiting = vec![self.used_as_keys];
        while let Some(keys) = waiting.pop() {
            self.names.extend(keys.strings);
            waiting.extend(keys.references.iter().filter_map(|name| self.aliases.remove(name)));
        }
        self.names
    }
}

impl Keys {
    fn add_type(&mut self, ty: &TsType) {
        let mut waiting = vec![ty];
        while let Some(ty) = waiting.pop() {
            match ty {
                TsType::TsLitType(TsLitType { lit: TsLit::Str(string), .. }) => self.strings.push(text(string)),
                TsType::TsUnionOrIntersectionType(list) => waiting.extend(members(list).iter().map(|ty| &**ty)),
                TsType::TsParenthesizedType(inner) => waiting.push(&inner.type_ann),
                TsType::TsTypeOperator(inner) => waiting.push(&inner.type_ann),
                TsType::TsIndexedAccessType(access) => waiting.push(&access.obj_type),
                TsType::TsTupleType(tuple) => waiting.extend(tuple.elem_types.iter().map(|item| &*item.ty)),
                TsType::TsConditionalType(choice) => waiting.extend([&*choice.true_type, &*choice.false_type]),
                TsType::TsTypeQuery(TsTypeQuery { expr_name: TsTypeQueryExpr::TsEntityName(name), .. }) => {
                    self.references.push(last_name(name).to_owned());
                }
                TsType::TsImportType(import) => {
                    self.references.extend(import.qualifier.iter().map(|name| last_name(name).to_owned()));
                }
                TsType::TsTypeRef(reference) => {
                    self.references.push(last_name(&reference.type_name).to_owned());
                    waiting.extend(reference.type_params.iter().flat_map(|list| &list.params).map(|ty| &**ty));
                }
                _ => {}
            }
        }
    }

    fn add_value(&mut self, expr: &Expr) {
        match expr {
            Expr::Lit(Lit::Str(string)) => self.strings.push(text(string)),
            Expr::Ident(name) => self.references.push(name.sym.to_string()),
            Expr::Member(MemberExpr { prop: MemberProp::Ident(name), .. }) => {
                self.references.push(name.sym.to_string())
            }
            _ => {}
        }
    }
}

impl<'a> Reader<'a> {
    fn name(&mut self, name: &str) {
        self.found.names.insert(name.to_owned());
    }

    fn alias(&mut self, name: &str) -> &mut Keys {
        self.found.aliases.entry(name.to_owned()).or_default()
    }

    fn module_decl(&mut self, decl: &'a ModuleDecl) {
        match decl {
            ModuleDecl::Import(import) => {
                self.found.imports.push(text(&import.src));
                for named in import.specifiers.iter().filter_map(ImportSpecifier::as_named) {
                    self.alias(&named.local.sym).references.extend(named.imported.iter().map(export_name));
                }
            }
            ModuleDecl::ExportDecl(export) => self.waiting.push(Node::Decl(&export.decl)),
            ModuleDecl::ExportNamed(export) => {
                self.found.imports.extend(export.src.iter().map(|source| text(source)));
                for specifier in &export.specifiers {
                    match specifier {
                        ExportSpecifier::Namespace(all) => self.name(&export_name(&all.name)),
                        ExportSpecifier::Default(default) => self.name(&default.exported.sym),
                        ExportSpecifier::Named(named) => {
                            let name = export_name(named.exported.as_ref().unwrap_or(&named.orig));
                            self.alias(&name).references.push(export_name(&named.orig));
                            self.name(&name);
                        }
                    }
                }
            }
            ModuleDecl::ExportDefaultDecl(export) => match &export.decl {
                DefaultDecl::Class(class) => self.class(&class.class),
                DefaultDecl::Fn(function) => self.function(&function.function),
                DefaultDecl::TsInterfaceDecl(interface) => self.interface(interface),
            },
            ModuleDecl::ExportAll(export) => self.found.imports.push(text(&export.src)),
            ModuleDecl::TsImportEquals(import) => {
                if import.is_export {
                    self.name(&import.id.sym);
                }
                if let TsModuleRef::TsExternalModuleRef(module) = &import.module_ref {
                    self.found.imports.push(text(&module.expr));
                }
            }
            ModuleDecl::TsNamespaceExport(global) => self.name(&global.id.sym),
            ModuleDecl::ExportDefaultExpr(_) | ModuleDecl::TsExportAssignment(_) => {}
        }
    }

    /// A declared value is a property of its module's exports, of its namespace or of the global object.
    fn decl(&mut self, decl: &'a Decl) {
        match decl {
            Decl::Class(class) => {
                self.name(&class.ident.sym);
                self.class(&class.class);
            }
            Decl::Fn(function) => {
                self.name(&function.ident.sym);
                self.function(&function.function);
            }
            Decl::Var(var) => var.decls.iter().for_each(|declarator| self.variable(declarator)),
            Decl::Using(_) => {}
            Decl::TsInterface(interface) => self.interface(interface),
            Decl::TsTypeAlias(alias) => {
                self.alias(&alias.id.sym).add_type(&alias.type_ann);
                self.type_parameters(&alias.type_params);
                self.waiting.push(Node::Type(&alias.type_ann));
            }
            Decl::TsEnum(list) => {
                self.name(&list.id.sym);
                for member in &list.members {
                    let name = match &member.id {
                        TsEnumMemberId::Ident(name) => name.sym.to_string(),
                        TsEnumMemberId::Str(name) => text(name),
                    };
                    member.init.iter().for_each(|value| self.alias(&name).add_value(value));
                    self.name(&name);
                    self.alias(&list.id.sym).references.push(name);
                }
            }
            Decl::TsModule(module) => {
                if let TsModuleName::Ident(name) = &module.id {
                    self.name(&name.sym);
                }
                self.waiting.extend(module.body.iter().map(Node::Namespace));
            }
        }
    }

    fn variable(&mut self, declarator: &'a VarDeclarator) {
        if let Pat::Ident(name) = &declarator.name {
            self.name(&name.sym);
            declarator.init.iter().for_each(|value| self.alias(&name.sym).add_value(value));
            name.type_ann.iter().for_each(|ty| self.alias(&name.sym).add_type(&ty.type_ann));
        }
        self.pattern(&declarator.name);
    }

    fn namespace(&mut self, body: &'a TsNamespaceBody) {
        match body {
            TsNamespaceBody::TsModuleBlock(block) => self.waiting.extend(block.body.iter().map(Node::Item)),
            TsNamespaceBody::TsNamespaceDecl(inner) => {
                self.name(&inner.id.sym);
                self.waiting.push(Node::Namespace(&inner.body));
            }
        }
    }

    fn interface(&mut self, interface: &'a TsInterfaceDecl) {
        self.type_parameters(&interface.type_params);
        interface.extends.iter().for_each(|parent| self.heritage(parent));
        interface.body.body.iter().for_each(|member| self.type_member(member));
    }

    fn heritage(&mut self, parent: &'a TsExprWithTypeArgs) {
        self.reference(parent.expr.as_ident().map_or("", |name| &name.sym), &parent.type_args);
    }

    fn reference(&mut self, name: &str, arguments: &'a Option<Box<TsTypeParamInstantiation>>) {
        let arguments = arguments.as_ref().map_or(&[][..], |list| &list.params);
        if let ("Record", [keys, ..]) = (name, arguments) {
            self.found.used_as_keys.add_type(keys);
        }
        self.types(arguments);
    }

    fn class(&mut self, class: &'a Class) {
        self.type_parameters(&class.type_params);
        self.reference("", &class.super_type_params);
        class.implements.iter().for_each(|parent| self.heritage(parent));
        for member in &class.body {
            match member {
                ClassMember::Constructor(constructor) => {
                    constructor.params.iter().for_each(|param| self.constructor_parameter(param));
                }
                ClassMember::Method(method) => {
                    self.property_name(&method.key);
                    self.function(&method.function);
                }
                ClassMember::ClassProp(field) => {
                    self.property_name(&field.key);
                    self.annotation(&field.type_ann);
                }
                ClassMember::AutoAccessor(field) => {
                    field.key.as_public().into_iter().for_each(|key| self.property_name(key));
                    self.annotation(&field.type_ann);
                }
                ClassMember::TsIndexSignature(index) => self.annotation(&index.type_ann),
                _ => {}
            }
        }
    }

    fn constructor_parameter(&mut self, param: &'a ParamOrTsParamProp) {
        let field = match param {
            ParamOrTsParamProp::Param(param) => return self.pattern(&param.pat),
            ParamOrTsParamProp::TsParamProp(field) => match &field.param {
                TsParamPropParam::Ident(name) => Some(name),
                TsParamPropParam::Assign(with_default) => with_default.left.as_ident(),
            },
        };
        if let Some(field) = field {
            self.name(&field.sym);
            self.annotation(&field.type_ann);
        }
    }

    fn function(&mut self, function: &'a Function) {
        self.type_parameters(&function.type_params);
        function.this_param.iter().for_each(|this| self.annotation(&this.type_ann));
        function.params.iter().for_each(|param| self.pattern(&param.pat));
        self.annotation(&function.return_type);
    }

    fn property_name(&mut self, key: &PropName) {
        match key {
            PropName::Ident(name) => self.name(&name.sym),
            PropName::Str(name) => self.name(&text(name)),
            PropName::Computed(key) => self.found.used_as_keys.add_value(&key.expr),
            PropName::Num(_) | PropName::BigInt(_) => {}
        }
    }

    fn type_member(&mut self, member: &'a TsTypeElement) {
        let (key, computed, result) = match member {
            TsTypeElement::TsPropertySignature(it) => (Some(&it.key), it.computed, &it.type_ann),
            TsTypeElement::TsGetterSignature(it) => (Some(&it.key), it.computed, &it.type_ann),
            TsTypeElement::TsSetterSignature(it) => {
                self.parameter(&it.param);
                (Some(&it.key), it.computed, &None)
            }
            TsTypeElement::TsMethodSignature(it) => {
                self.signature(&it.type_params, &it.params);
                (Some(&it.key), it.computed, &it.type_ann)
            }
            TsTypeElement::TsCallSignatureDecl(it) => {
                self.signature(&it.type_params, &it.params);
                (None, false, &it.type_ann)
            }
            TsTypeElement::TsConstructSignatureDecl(it) => {
                self.signature(&it.type_params, &it.params);
                (None, false, &it.type_ann)
            }
            TsTypeElement::TsIndexSignature(it) => (None, false, &it.type_ann),
        };
        match key.map(|key| &**key) {
            Some(Expr::Ident(name)) if !computed => self.name(&name.sym),
            Some(key) => self.found.used_as_keys.add_value(key),
            None => {}
        }
        self.annotation(result);
    }

    fn signature(&mut self, type_parameters: &'a Option<Box<TsTypeParamDecl>>, params: &'a [TsFnParam]) {
        self.type_parameters(type_parameters);
        params.iter().for_each(|param| self.parameter(param));
    }

    fn type_parameters(&mut self, list: &'a Option<Box<TsTypeParamDecl>>) {
        for param in list.iter().flat_map(|list| &list.params) {
            self.types(param.constraint.iter().chain(&param.default));
        }
    }

    fn parameter(&mut self, param: &'a TsFnParam) {
        match param {
            TsFnParam::Ident(name) => self.annotation(&name.type_ann),
            TsFnParam::Array(array) => self.array_pattern(array),
            TsFnParam::Rest(rest) => self.annotation(&rest.type_ann),
            TsFnParam::Object(object) => self.object_pattern(object),
        }
    }

    fn pattern(&mut self, pattern: &'a Pat) {
        match pattern {
            Pat::Ident(name) => self.annotation(&name.type_ann),
            Pat::Array(array) => self.array_pattern(array),
            Pat::Rest(rest) => self.annotation(&rest.type_ann),
            Pat::Object(object) => self.object_pattern(object),
            Pat::Assign(with_default) => self.waiting.push(Node::Pattern(&with_default.left)),
            Pat::Invalid(_) | Pat::Expr(_) => {}
        }
    }

    fn array_pattern(&mut self, array: &'a ArrayPat) {
        self.waiting.extend(array.elems.iter().flatten().map(Node::Pattern));
        self.annotation(&array.type_ann);
    }

    fn object_pattern(&mut self, object: &'a ObjectPat) {
        for prop in &object.props {
            match prop {
                ObjectPatProp::KeyValue(pair) => {
                    self.property_name(&pair.key);
                    self.waiting.push(Node::Pattern(&pair.value));
                }
                ObjectPatProp::Assign(shorthand) => self.name(&shorthand.key.sym),
                ObjectPatProp::Rest(_) => {}
            }
        }
        self.annotation(&object.type_ann);
    }

    fn annotation(&mut self, annotation: &'a Option<Box<TsTypeAnn>>) {
        self.types(annotation.iter().map(|annotation| &annotation.type_ann));
    }

    fn types(&mut self, types: impl IntoIterator<Item = &'a Box<TsType>>) {
        self.waiting.extend(types.into_iter().map(|ty| Node::Type(ty)));
    }

    fn import_type(&mut self, import: &'a TsImportType) {
        self.found.imports.push(text(&import.arg));
        self.reference("", &import.type_args);
    }

    fn ty(&mut self, ty: &'a TsType) {
        match ty {
            TsType::TsKeywordType(_) | TsType::TsThisType(_) | TsType::TsLitType(_) => {}
            TsType::TsFnOrConstructorType(TsFnOrConstructorType::TsFnType(it)) => {
                self.signature(&it.type_params, &it.params);
                self.types([&it.type_ann.type_ann]);
            }
            TsType::TsFnOrConstructorType(TsFnOrConstructorType::TsConstructorType(it)) => {
                self.signature(&it.type_params, &it.params);
                self.types([&it.type_ann.type_ann]);
            }
            TsType::TsTypeRef(it) => self.reference(last_name(&it.type_name), &it.type_params),
            TsType::TsTypeQuery(it) => {
                it.expr_name.as_import().into_iter().for_each(|import| self.import_type(import));
                self.reference("", &it.type_args);
            }
            TsType::TsTypeLit(it) => it.members.iter().for_each(|member| self.type_member(member)),
            TsType::TsArrayType(it) => self.types([&it.elem_type]),
            TsType::TsTupleType(it) => self.types(it.elem_types.iter().map(|item| &item.ty)),
            TsType::TsOptionalType(it) => self.types([&it.type_ann]),
            TsType::TsRestType(it) => self.types([&it.type_ann]),
            TsType::TsUnionOrIntersectionType(it) => self.types(members(it)),
            TsType::TsConditionalType(it) => {
                self.types([&it.check_type, &it.extends_type, &it.true_type, &it.false_type]);
            }
            TsType::TsInferType(it) => self.types(&it.type_param.constraint),
            TsType::TsParenthesizedType(it) => self.types([&it.type_ann]),
            TsType::TsTypeOperator(it) => self.types([&it.type_ann]),
            TsType::TsIndexedAccessType(it) => self.types([&it.obj_type, &it.index_type]),
            TsType::TsMappedType(it) => {
                let keys = it.type_param.constraint.iter().chain(&it.name_type);
                keys.clone().for_each(|keys| self.found.used_as_keys.add_type(keys));
                self.types(keys.chain(&it.type_ann));
            }
            TsType::TsTypePredicate(it) => self.annotation(&it.type_ann),
            TsType::TsImportType(it) => self.import_type(it),
        }
    }
}

fn text(string: &Str) -> String {
    string.value.to_string_lossy().into_owned()
}

fn export_name(name: &ModuleExportName) -> String {
    match name {
        ModuleExportName::Ident(name) => name.sym.to_string(),
        ModuleExportName::Str(name) => text(name),
    }
}

fn last_name(name: &TsEntityName) -> &str {
    match name {
        TsEntityName::TsQualifiedName(path) => &path.right.sym,
        TsEntityName::Ident(name) => &name.sym,
    }
}

fn members(list: &TsUnionOrIntersectionType) -> &[Box<TsType>] {
    match list {
        TsUnionOrIntersectionType::TsUnionType(union) => &union.types,
        TsUnionOrIntersectionType::TsIntersectionType(intersection) => &intersection.types,
    }
}
