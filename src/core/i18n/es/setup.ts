import type english from "../en/setup.js";
import type { Translated } from "../translated.js";

export default {
  setupOffer: "Un modelo de chat redacta las respuestas, resume y compara archivos, y acierta mucho más a menudo.",
  setupOpen: "Conectar un modelo",
  setupChange: "Cambiar el modelo",
  setupTitle: "Modelo de chat",
  setupPrivacy:
    "Las preguntas y partes de tus archivos se envían a este modelo. La clave se guarda en este equipo y no vuelve a mostrarse.",
  setupWhere: "¿Dónde se ejecuta el modelo?",
  setupOther: "Otra dirección",
  setupAddress: "Dirección",
  setupKey: "Clave de API",
  setupKeyKept: "Déjala vacía para conservarla",
  setupKeyOptional: "Solo si el servidor la pide",
  setupModel: "Modelo",
  setupDeployment: "Implementación",
  setupList: "Ver modelos",
  setupListing: "Pidiendo los modelos al servidor…",
  setupNoList: "El servidor no muestra modelos de chat. Escribe el nombre.",
  setupConnect: "Probar y conectar",
  setupTrying: "Probando el modelo con una llamada a una herramienta…",
  setupDisconnect: "Desconectar",
  setupDisconnected: "El modelo y su clave se han borrado. Las respuestas vuelven a citarse de tus archivos.",
  setupClose: "Cerrar",
  setupOffline: "Docent no ha respondido. Comprueba que sigue en marcha.",
  setupInUse: "Las respuestas las escribe {model}, en {address}.",
  setupOverridden: "El entorno define {names} y tiene prioridad sobre lo guardado.",
  setupBadAddress: "Eso no es una dirección. Indica una que empiece por https:// o http://.",
  setupSecretInAddress:
    "La dirección no puede llevar contraseña ni nada tras un signo de interrogación. Indica la clave aparte.",
  setupBadKey: "La clave tiene un espacio o un signo que ninguna clave lleva. Cópiala de nuevo.",
  setupModelNeeded: "Indica el nombre del modelo.",
  setupKeyNeeded: "{address} necesita una clave de API.",
  setupKeyRefused: "{address} ha rechazado la clave. Comprueba que está completa y que es de esta dirección.",
  setupUnreachable: "Nada responde en {address}. Comprueba la dirección y que el servidor está en marcha.",
  setupRedirect: "{address} redirige a otra dirección, y Docent no la sigue. Indica la dirección final.",
  setupNoSuchModel: "{address} no tiene ningún modelo llamado {model}. Comprueba el nombre y la dirección.",
  setupQuota: "La clave es correcta, pero su cuenta no tiene saldo.",
  setupFailed: "La prueba ha fallado y no se ha guardado nada. {cause}",
  setupNoReply: "{address} ha dado una respuesta vacía y no se ha guardado nada. Comprueba que es un modelo de chat.",
  setupNoTools:
    "No ha llamado a la herramienta, así que sus respuestas se basan en una sola búsqueda, sin leer más ni consultar tablas. Un modelo con llamadas a herramientas rinde más.",
  setupSmallContext:
    "Su contexto es de solo {tokens} tokens, así que las respuestas se basan en pocos pasajes. Dale 32768 en su servidor; en Ollama, con OLLAMA_CONTEXT_LENGTH.",
  setupPlainHttp: "La dirección empieza por http://, así que la clave y el texto de tus archivos viajan sin cifrar.",
} satisfies Translated<typeof english>;
