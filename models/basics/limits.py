"""How much a user may ask for. Each limit is well above what published models need."""

MAX_SBML_LENGTH = 2_000_000  # characters; BioModels files are mostly annotation and white space
MAX_TEXT_LENGTH = 200_000  # characters of typed or .ode text: some thousands of flows
MAX_WORDS = 80_000  # names, numbers and signs in such a text
MAX_PASTED_LENGTH = 50_000  # characters of LaTeX or code: a manuscript's methods, or a long script
MAX_PASTED_EQUATIONS = 500  # in LaTeX, whose definitions are weighed against each other
MAX_NAME_LENGTH = 100  # SBML tools build ids by joining several names
MAX_LABEL_LENGTH = 200  # longer ones are cut, since a label changes no result
MAX_STATES = 100  # the analyses hold dense n×n matrices
MAX_PARAMETERS = 2000
MAX_DEFINITIONS = 5000  # derived quantities and functions
MAX_FLOWS = 5000
MAX_EVENTS = 500  # daily changes for more than a year
MAX_DELAYS = 200  # pairs of a state and a lag: two for each state of the largest model
MAX_NESTING = 50  # brackets or operations; whatever walks a formula recursively then has room
MAX_FORMULA_SIZE = 50_000  # operations and operands in a formula, with its functions written out
MAX_CALLS = 2000  # of the model's own functions, that one call of a function may lead to
MAX_WORK = 200_000  # the same over the whole model
# libSBML recurses on the C stack, and holds a sum of n terms as n nested pairs.
MAX_XML_DEPTH = 1000
MAX_MATHML_HEIGHT = 3000
MAX_XML_ELEMENTS = 100_000


MAX_SEED = 2**53  # every whole number up to this survives JSON
# Of processor time. The server stops long work at 40 s, and work that stops itself has an answer.
SERVER_SECONDS = 30.0
