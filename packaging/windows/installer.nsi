; Installs for one user, so that it needs no administrator. archives.py defines VERSION, FOLDER,
; ICON and OUTPUT.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include MUI2.nsh

!define NAME "Sandhi Search"
!define PROGRAM "$INSTDIR\sandhi-gui.exe"
!define CLASSES "Software\Classes"
!define KIND "SandhiSearch.File"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\SandhiSearch"

Name "${NAME}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Offer SUFFIX
  WriteRegStr HKCU "${CLASSES}\${SUFFIX}\OpenWithProgids" "${KIND}" ""
!macroend

!macro Withdraw SUFFIX
  DeleteRegValue HKCU "${CLASSES}\${SUFFIX}\OpenWithProgids" "${KIND}"
!macroend

; The files for which Open With offers the app. Their usual program stays as it is.
!macro ForEachSuffix ACTION
  !insertmacro ${ACTION} .docx
  !insertmacro ${ACTION} .htm
  !insertmacro ${ACTION} .html
  !insertmacro ${ACTION} .odt
  !insertmacro ${ACTION} .pdf
  !insertmacro ${ACTION} .rtf
  !insertmacro ${ACTION} .tei
  !insertmacro ${ACTION} .txt
  !insertmacro ${ACTION} .xml
!macroend

; Only the app's own files. A program that is running cannot be deleted.
!macro RemovePrograms
  again:
  ClearErrors
  Delete "${PROGRAM}"
  IfErrors running
  Delete "$INSTDIR\sandhi-search.exe"
  IfErrors running removed
  running:
  MessageBox MB_RETRYCANCEL "Close ${NAME}, then choose Retry." /SD IDCANCEL IDRETRY again
  Abort
  removed:
  RMDir /r "$INSTDIR\_internal"
!macroend

!macro AnnounceAssociations
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemovePrograms ; of an earlier version
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${PROGRAM}"

  WriteRegStr HKCU "${CLASSES}\${KIND}" "" "${NAME} file"
  WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open" "FriendlyAppName" "${NAME}"
  WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"${PROGRAM}" "%1"'
  WriteRegStr HKCU "${CLASSES}\.sandhi" "" "${KIND}" ; a saved search
  !insertmacro ForEachSuffix Offer
  !insertmacro AnnounceAssociations

  WriteRegStr HKCU "${LISTING}" "DisplayName" "${NAME}"
  WriteRegStr HKCU "${LISTING}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${LISTING}" "DisplayIcon" "${PROGRAM}"
  WriteRegStr HKCU "${LISTING}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${LISTING}" "NoModify" 1
  WriteRegDWORD HKCU "${LISTING}" "NoRepair" 1
SectionEnd

; Settings, recovery drafts and the cache stay.
Section Uninstall
  !insertmacro RemovePrograms
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  !insertmacro ForEachSuffix Withdraw
  DeleteRegKey HKCU "${CLASSES}\.sandhi"
  DeleteRegKey HKCU "${CLASSES}\${KIND}"
  DeleteRegKey HKCU "${LISTING}"
  !insertmacro AnnounceAssociations
SectionEnd
