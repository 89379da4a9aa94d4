//! What the editor and the server tell each other that they can do.

use serde_json::{Value, json};

use super::text::Encoding;

/// The editor's abilities, as far as an answer depends on them.
#[derive(Clone, Copy, Default)]
pub(super) struct Client {
    pub encoding: Encoding,
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    pub takes_label_offsets: bool,
}

impl Client {
    /// Reads only what it needs, so that an oddity elsewhere in `capabilities` does no harm.
    pub(super) fn new(capabilities: &Value) -> Self {
        let lists = |list: &Value, item: &str| list.as_array().is_some_and(|list| list.contains(&json!(item)));
        let offers_utf8 = lists(&capabilities["general"]["positionEncodings"], "utf-8");
        let document = &capabilities["textDocument"];
        let parameters = &document["signatureHelp"]["signatureInformation"]["parameterInformation"];
        Self {
            encoding: if offers_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            shows_markdown: lists(&document["hover"]["contentFormat"], "markdown"),
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            takes_label_offsets: parameters["labelOffsetSupport"] == true,
        }
    }

    /// The result of `initialize`.
    pub(super) fn greeting(self) -> Value {
        json!({
            "serverInfo": { "name": "pascalm", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": match self.encoding {
                    Encoding::Utf8 => "utf-8",
                    Encoding::Utf16 => "utf-16",
                },
                "textDocumentSync": { "openClose": true, "change": gen_lsp_types::TextDocumentSyncKind::Incremental },
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "completionProvider": { "triggerCharacters": ["."] },
                "definitionProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
                "typeDefinitionProvider": true,
            },
        })
    }
}
