import type english from "../en/setup.js";
import type { Translated } from "../translated.js";

export default {
  setupOffer:
    "Ein Chatmodell formuliert Antworten selbst, fasst Dateien zusammen, vergleicht sie und liegt viel öfter richtig.",
  setupOpen: "Modell verbinden",
  setupChange: "Modell ändern",
  setupTitle: "Chatmodell",
  setupPrivacy:
    "Fragen und Teile Ihrer Dateien gehen an dieses Modell. Der Schlüssel wird auf diesem Rechner gespeichert und nie wieder angezeigt.",
  setupWhere: "Wo läuft das Modell?",
  setupOther: "Andere Adresse",
  setupAddress: "Adresse",
  setupKey: "API-Schlüssel",
  setupKeyKept: "Leer lassen, um ihn zu behalten",
  setupKeyOptional: "Nur falls der Server einen braucht",
  setupModel: "Modell",
  setupDeployment: "Bereitstellung",
  setupList: "Modelle zeigen",
  setupListing: "Der Server wird nach seinen Modellen gefragt …",
  setupNoList: "Der Server nennt keine Chatmodelle. Geben Sie den Namen ein.",
  setupConnect: "Testen und verbinden",
  setupTrying: "Das Modell wird mit einem Werkzeugaufruf getestet …",
  setupDisconnect: "Trennen",
  setupDisconnected: "Das Modell und sein Schlüssel sind gelöscht. Antworten werden wieder aus Ihren Dateien zitiert.",
  setupClose: "Schließen",
  setupOffline: "Docent hat nicht geantwortet. Prüfen Sie, ob es noch läuft.",
  setupInUse: "Die Antworten schreibt {model}, unter {address}.",
  setupOverridden: "Die Umgebung setzt {names} und hat Vorrang vor dem Gespeicherten.",
  setupBadAddress: "Das ist keine Adresse. Geben Sie eine an, die mit https:// oder http:// beginnt.",
  setupSecretInAddress:
    "Die Adresse darf kein Passwort und nichts hinter einem Fragezeichen enthalten. Geben Sie den Schlüssel getrennt an.",
  setupBadKey:
    "Der Schlüssel enthält ein Leerzeichen oder ein Zeichen, das kein Schlüssel hat. Kopieren Sie ihn erneut.",
  setupModelNeeded: "Geben Sie den Namen des Modells an.",
  setupKeyNeeded: "{address} braucht einen API-Schlüssel.",
  setupKeyRefused:
    "{address} hat den Schlüssel abgelehnt. Prüfen Sie, ob er vollständig ist und zu dieser Adresse gehört.",
  setupUnreachable: "Unter {address} antwortet nichts. Prüfen Sie die Adresse und ob der Server läuft.",
  setupRedirect:
    "{address} leitet auf eine andere Adresse um, der Docent nicht folgt. Geben Sie die endgültige Adresse an.",
  setupNoSuchModel: "Unter {address} gibt es kein Modell namens {model}. Prüfen Sie den Namen und die Adresse.",
  setupQuota: "Der Schlüssel stimmt, aber sein Konto hat kein Guthaben mehr.",
  setupFailed: "Der Test ist fehlgeschlagen, und nichts wurde gespeichert. {cause}",
  setupNoReply: "{address} hat leer geantwortet, und nichts wurde gespeichert. Prüfen Sie, ob es ein Chatmodell ist.",
  setupNoTools:
    "Es hat das Werkzeug nicht aufgerufen. Seine Antworten beruhen daher auf einer Suche, ohne Weiterlesen und Tabellenabfragen. Ein Modell mit Werkzeugaufrufen ist besser.",
  setupSmallContext:
    "Sein Kontext fasst nur {tokens} Token, daher beruhen Antworten auf wenigen Stellen. Stellen Sie im Server 32768 ein, bei Ollama mit OLLAMA_CONTEXT_LENGTH.",
  setupPlainHttp:
    "Die Adresse beginnt mit http://, daher gehen der Schlüssel und der Text Ihrer Dateien unverschlüsselt durchs Netz.",
} satisfies Translated<typeof english>;
