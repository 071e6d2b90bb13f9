//! The calls for a program that changes a paper's method.

/// For a module in which a problem's `Method`, `Options` and `Published` are in scope. It defines the type of the options'
/// field `published`.
#[doc(hidden)]
#[macro_export]
macro_rules! common_published {
    () => {
        type PublishedChange = dyn for<'a> Fn(Published<'a>) -> Published<'a> + Send + Sync;

        #[derive(Clone, Default)]
        struct PublishedChanges(Vec<std::sync::Arc<PublishedChange>>);

        impl std::fmt::Debug for PublishedChanges {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_tuple("PublishedChanges").field(&self.0.len()).finish()
            }
        }

        impl Options {
            /// Chooses the published method, and changes it. `change` is handed the method as it stands, whenever a search
            /// needs one. Naming a part that it lacks is an error of the solve.
            #[must_use]
            pub fn published(
                mut self,
                change: impl for<'a> Fn(Published<'a>) -> Published<'a> + Send + Sync + 'static,
            ) -> Self {
                self.published.0.push(std::sync::Arc::new(change));
                self.method(Method::Published)
            }

            pub(crate) fn changed_published<'a>(&self, usual: Published<'a>) -> Published<'a> {
                self.published.0.iter().fold(usual, |method, change| change(method))
            }

            /// Refuses changes that have mistakes, or that would have no effect.
            pub(crate) fn admit_published(&self, usual: Published) -> metaheur_files::Result<()> {
                if self.method != Method::Published && !self.published.0.is_empty() {
                    let cause = "the published method is changed, but another is chosen";
                    return Err(metaheur_files::Error::new(cause, "leave out one of the two calls"));
                }
                Self::admit(self.changed_published(usual).validate())
            }
        }
    };
}
