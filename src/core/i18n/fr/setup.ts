import type english from "../en/setup.js";
import type { Translated } from "../translated.js";

export default {
  setupOffer:
    "Un modèle de conversation rédige les réponses, résume et compare les fichiers, et répond juste bien plus souvent.",
  setupOpen: "Connecter un modèle",
  setupChange: "Changer de modèle",
  setupTitle: "Modèle de conversation",
  setupPrivacy:
    "Les questions et des extraits de vos fichiers sont envoyés à ce modèle. La clé est enregistrée sur cette machine et n’est plus jamais affichée.",
  setupWhere: "Où le modèle s’exécute-t-il ?",
  setupOther: "Autre adresse",
  setupAddress: "Adresse",
  setupKey: "Clé d’API",
  setupKeyKept: "Laisser vide pour la garder",
  setupKeyOptional: "Seulement si le serveur l’exige",
  setupModel: "Modèle",
  setupDeployment: "Déploiement",
  setupList: "Lister les modèles",
  setupListing: "Demande des modèles au serveur…",
  setupNoList: "Le serveur ne liste aucun modèle de conversation. Saisissez le nom.",
  setupConnect: "Essayer et connecter",
  setupTrying: "Essai du modèle avec un appel d’outil…",
  setupDisconnect: "Déconnecter",
  setupDisconnected: "Le modèle et sa clé sont supprimés. Les réponses sont de nouveau citées de vos fichiers.",
  setupClose: "Fermer",
  setupOffline: "Docent n’a pas répondu. Vérifiez qu’il fonctionne toujours.",
  setupInUse: "Les réponses sont rédigées par {model}, à l’adresse {address}.",
  setupOverridden: "L’environnement définit {names} et l’emporte sur ce qui est enregistré.",
  setupBadAddress: "Ce n’est pas une adresse. Indiquez-en une qui commence par https:// ou http://.",
  setupSecretInAddress:
    "L’adresse ne doit contenir ni mot de passe ni rien après un point d’interrogation. Indiquez la clé à part.",
  setupBadKey: "La clé contient une espace ou un signe qu’aucune clé ne comporte. Copiez-la de nouveau.",
  setupModelNeeded: "Indiquez le nom du modèle.",
  setupKeyNeeded: "{address} exige une clé d’API.",
  setupKeyRefused: "{address} a refusé la clé. Vérifiez qu’elle est entière et destinée à cette adresse.",
  setupUnreachable: "Rien ne répond à {address}. Vérifiez l’adresse et que le serveur fonctionne.",
  setupRedirect: "{address} redirige vers une autre adresse, que Docent ne suit pas. Indiquez l’adresse finale.",
  setupNoSuchModel: "{address} n’a aucun modèle nommé {model}. Vérifiez le nom et l’adresse.",
  setupQuota: "La clé est bonne, mais son compte n’a plus de crédit.",
  setupFailed: "L’essai a échoué et rien n’a été enregistré. {cause}",
  setupNoReply:
    "{address} a donné une réponse vide et rien n’a été enregistré. Vérifiez qu’il s’agit d’un modèle de conversation.",
  setupNoTools:
    "Il n’a pas appelé l’outil : ses réponses reposent sur une seule recherche, sans autre lecture ni requête de tableau. Un modèle avec appel d’outils fait mieux.",
  setupSmallContext:
    "Son contexte n’est que de {tokens} jetons : les réponses reposent sur peu de passages. Réglez 32768 dans son serveur ; pour Ollama, avec OLLAMA_CONTEXT_LENGTH.",
  setupPlainHttp: "L’adresse commence par http:// : la clé et le texte de vos fichiers circulent sans chiffrement.",
} satisfies Translated<typeof english>;
